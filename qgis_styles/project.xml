<qgis version="3.22.0" projectname="{{title}}">
  <title>{{title}}</title>
  <projectCrs>{{crs}}</projectCrs>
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
    <SpatialRefSys>
      <ProjectionsEnabled type="int">1</ProjectionsEnabled>
    </SpatialRefSys>
  </properties>
  <ProjectViewSettings>
    <DefaultViewExtent xmin="{{west}}" ymin="{{south}}" xmax="{{east}}" ymax="{{north}}">{{crs}}</DefaultViewExtent>
  </ProjectViewSettings>
</qgis>
