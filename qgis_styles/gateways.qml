<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <!-- Hollow, so that they stay behind the stations. Size shows volume. -->
  <renderer-v2 type="RuleRenderer" enableorderby="0">
    <rules key="root">
      <rule key="rule0" symbol="0" label="Gateway (larger is busier)"/>
    </rules>
    <symbols>
      <symbol name="0" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="diamond"/>
            <Option type="QString" name="color" value="255,255,255,220"/>
            <Option type="QString" name="size" value="2.4"/>
            <Option type="QString" name="outline_color" value="85,94,107,255"/>
            <Option type="QString" name="outline_width" value="0.25"/>
          </Option>
          <data_defined_properties>
            <Option type="Map">
              <Option type="Map" name="properties">
                <Option type="Map" name="size">
                  <Option type="bool" name="active" value="true"/>
                  <Option type="int" name="type" value="3"/>
                  <Option type="QString" name="expression" value="min(5, 1.2 + sqrt(coalesce(entering_vph, 0) + coalesce(leaving_vph, 0)) / 30)"/>
                </Option>
              </Option>
            </Option>
          </data_defined_properties>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <aliases>{{aliases}}</aliases>
</qgis>
