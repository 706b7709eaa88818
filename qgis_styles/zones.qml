<qgis version="3.22.0" styleCategories="Symbology|Labeling|Fields" labelsEnabled="0">
  <!-- Quarters of this city's zones, in pale tones that stay behind the roads. -->
  <renderer-v2 type="RuleRenderer" enableorderby="0">
    <rules key="root">
      <rule key="rule0" symbol="0" label="Under {{low_text}} {{phrase}}" filter="coalesce({{field}}, 0) &lt;= {{low}}"/>
      <rule key="rule1" symbol="1" label="{{low_text}} to {{middle_text}}" filter="{{field}} &gt; {{low}} AND {{field}} &lt;= {{middle}}"/>
      <rule key="rule2" symbol="2" label="{{middle_text}} to {{high_text}}" filter="{{field}} &gt; {{middle}} AND {{field}} &lt;= {{high}}"/>
      <rule key="rule3" symbol="3" label="Over {{high_text}}" filter="{{field}} &gt; {{high}}"/>
    </rules>
    <symbols>
      <symbol name="0" type="{{symbol_type}}" alpha="1" clip_to_extent="1">
        <layer class="{{symbol_class}}" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="248,247,250,230"/>
            <Option type="QString" name="outline_color" value="{{outline}}"/>
            <Option type="QString" name="outline_width" value="0.15"/>
            <Option type="QString" name="outline_width_unit" value="MM"/>
            <Option type="QString" name="size" value="2.4"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="1" type="{{symbol_type}}" alpha="1" clip_to_extent="1">
        <layer class="{{symbol_class}}" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="236,232,244,230"/>
            <Option type="QString" name="outline_color" value="{{outline}}"/>
            <Option type="QString" name="outline_width" value="0.15"/>
            <Option type="QString" name="outline_width_unit" value="MM"/>
            <Option type="QString" name="size" value="2.4"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="2" type="{{symbol_type}}" alpha="1" clip_to_extent="1">
        <layer class="{{symbol_class}}" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="220,212,235,230"/>
            <Option type="QString" name="outline_color" value="{{outline}}"/>
            <Option type="QString" name="outline_width" value="0.15"/>
            <Option type="QString" name="outline_width_unit" value="MM"/>
            <Option type="QString" name="size" value="2.4"/>
          </Option>
        </layer>
      </symbol>
      <symbol name="3" type="{{symbol_type}}" alpha="1" clip_to_extent="1">
        <layer class="{{symbol_class}}" enabled="1">
          <Option type="Map">
            <Option type="QString" name="color" value="197,185,221,230"/>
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
