<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <!-- Hollow, so that the evaluated plan shows through. -->
  <renderer-v2 type="RuleRenderer" enableorderby="0">
    <rules key="root">
      <rule key="rule0" symbol="0" label="Site of the best plan" filter="status = 'new'"/>
    </rules>
    <symbols>
      <symbol name="0" type="marker" alpha="1" clip_to_extent="1">
        <layer class="SimpleMarker" enabled="1">
          <Option type="Map">
            <Option type="QString" name="name" value="diamond"/>
            <Option type="QString" name="color" value="255,255,255,0"/>
            <Option type="QString" name="size" value="6"/>
            <Option type="QString" name="size_unit" value="MM"/>
            <Option type="QString" name="outline_color" value="94,60,153,255"/>
            <Option type="QString" name="outline_width" value="0.8"/>
            <Option type="QString" name="outline_width_unit" value="MM"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <aliases>{{aliases}}</aliases>
</qgis>
