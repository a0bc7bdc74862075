<?xml version="1.0" encoding="windows-1254"?>
<Scene><MaxRecursionDepth>4</MaxRecursionDepth><ShadowRayEpsilon>1e-3</ShadowRayEpsilon>
<Cameras><Camera type="lookAt"><Position>0 1 4</Position><GazePoint>0 0 0</GazePoint><Up>0 1 0</Up><FovY>60</FovY>
<ImageResolution>8 6</ImageResolution><Transformations>r1</Transformations></Camera></Cameras>
<Lights><PointLight><Position>1 4 4</Position><Intensity>900 900 900</Intensity></PointLight></Lights>
<Materials><Material type="dielectric"><RefractionIndex>1.5</RefractionIndex><AbsorptionCoefficient>1 0 0</AbsorptionCoefficient></Material>
<Material type="conductor"><DiffuseReflectance>1 1 1</DiffuseReflectance><MirrorReflectance>1 1 1</MirrorReflectance><RefractionIndex>1</RefractionIndex></Material></Materials>
<Transformations><Scaling id="1">1 -2 1</Scaling><Rotation id="1">9 0 1 0</Rotation><Composite id="1">1 0 0 1 0 1 0 0 0 0 1 0 0 0 0 1</Composite></Transformations>
<VertexData>-1 -1 0 1 -1 0 <!-- apex --> 0 1 0 0 0 -1</VertexData>
<Objects><Mesh id="1" shadingMode="smooth"><Material>1</Material><Faces vertexOffset="0">1 2 3 2 4 3</Faces></Mesh>
<MeshInstance id="2" baseMeshId="1"><Material>2</Material><Transformations>s1 c1</Transformations></MeshInstance>
<Cylinder><Material>2</Material><Center>4</Center><Axis>1 1 0</Axis><Radius>1</Radius><Height>2</Height><Transformations>s1</Transformations></Cylinder>
<Plane><Material>2</Material><Point>1</Point><Normal>0 1 0</Normal></Plane></Objects></Scene>
