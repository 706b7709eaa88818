<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <!-- Zones when there is no plan to judge. -->
  <renderer-v2 type="RuleRenderer" enableorderby="0">
    <rules key="root">
      <rule key="rule0" symbol="0" label="Zone"/>
    </rules>
    <symbols>
      <symbol name="0" type="{{symbol_type}}" alpha="1" clip_to_extent="1">
        <layer class="{{symbol_class}}" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="240,238,245,200"/>
            <Option type="QString" name="outline_color" value="{{outline}}"/>
            <Option type="QString" name="outline_width" value="0.15"/>
            <Option type="QString" name="outline_width_unit" value="MM"/>
            <Option type="QString" name="size" value="2.4"/>
          </Option>
        </layer>
      </symbol>
    </symbols>
  </renderer-v2>
  <!-- Multiply, so that roads and a base map show through in any order of layers. -->
  <blendMode>6</blendMode>
  <aliases>{{aliases}}</aliases>
</qgis>
