<qgis version="3.22.0" projectname="{{title}}">
  <title>{{title}}</title>
  <projectCrs>{{crs}}</projectCrs>
  <transformContext>{{transformation}}</transformContext>
  <layer-tree-group>{{tree}}</layer-tree-group>
  <mapcanvas name="theMapCanvas">
    <extent>
      <xmin>{{west}}</xmin>
      <ymin>{{south}}</ymin>
      <xmax>{{east}}</xmax>
      <ymax>{{north}}</ymax>
    </extent>
    <destinationsrs>{{crs}}</destinationsrs>
  </mapcanvas>
  <projectlayers>{{layers}}</projectlayers>
  <properties>
    <Paths>
      <Absolute type="bool">false</Absolute>
    </Paths>
    {{?ellipsoid}}<Measure><Ellipsoid type="QString">{{ellipsoid}}</Ellipsoid></Measure>
    <SpatialRefSys>
      <ProjectionsEnabled type="int">1</ProjectionsEnabled>
    </SpatialRefSys>
  </properties>
  <ProjectViewSettings>
    <DefaultViewExtent xmin="{{west}}" ymin="{{south}}" xmax="{{east}}" ymax="{{north}}">{{crs}}</DefaultViewExtent>
  </ProjectViewSettings>
  {{?first_year}}<ProjectTimeSettings timeStep="1" timeStepUnit="y" frameRate="1"><TemporalRange><start>{{first_year}}-01-01T00:00:00Z</start><end>{{last_year}}-12-31T00:00:00Z</end></TemporalRange></ProjectTimeSettings>
  {{?layout}}<Layouts>{{layout}}</Layouts>
</qgis>
