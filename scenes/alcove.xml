<!-- Path tracing: a stone alcove, lit by a skylight and by a lamp that only its walls can see. -->
<Scene>
  <Cameras>
    <Camera id="1" type="lookAt">
      <Position>0.6 1.7 7.6</Position>
      <GazePoint>0 1.05 0</GazePoint>
      <Up>0 1 0</Up>
      <FovY>27</FovY>
      <ImageResolution>800 450</ImageResolution>
      <NumSamples>128</NumSamples>
      <ImageName>alcove.exr</ImageName>
      <Renderer>PathTracing</Renderer>
      <RendererParams>ImportanceSampling NextEventEstimation MIS_BALANCE RussianRoulette</RendererParams>
      <MinRecursionDepth>3</MinRecursionDepth>
      <SampleMaxVal>4</SampleMaxVal>
      <Tonemap><TMO>ACES</TMO><TMOOptions>0.2 0</TMOOptions><Gamma>sRGB</Gamma></Tonemap>
    </Camera>
  </Cameras>
  <BRDFs>
    <ModifiedBlinnPhong id="1" normalized="true"><Exponent>300</Exponent></ModifiedBlinnPhong>
    <TorranceSparrow id="2"><Exponent>120</Exponent></TorranceSparrow>
  </BRDFs>
  <Materials>
    <Material id="1" BRDF="1">
      <DiffuseReflectance>0.72 0.7 0.66</DiffuseReflectance><SpecularReflectance>0 0 0</SpecularReflectance>
    </Material>
    <Material id="2" BRDF="1">
      <DiffuseReflectance>0.1 0.38 0.45</DiffuseReflectance><SpecularReflectance>0 0 0</SpecularReflectance>
    </Material>
    <Material id="3" BRDF="1">
      <DiffuseReflectance>0.35 0.33 0.3</DiffuseReflectance><SpecularReflectance>0.12 0.12 0.12</SpecularReflectance>
    </Material>
    <Material id="4" BRDF="1">
      <DiffuseReflectance>0.75 0.16 0.08</DiffuseReflectance><SpecularReflectance>0.05 0.05 0.05</SpecularReflectance>
    </Material>
    <Material id="5" BRDF="2">
      <DiffuseReflectance>0 0 0</DiffuseReflectance><SpecularReflectance>1 0.78 0.4</SpecularReflectance>
      <RefractionIndex>0.37</RefractionIndex><AbsorptionIndex>2.82</AbsorptionIndex>
    </Material>
    <Material id="6" type="dielectric">
      <RefractionIndex>1.5</RefractionIndex><AbsorptionCoefficient>0.2 0.03 0.1</AbsorptionCoefficient>
    </Material>
  </Materials>
  <VertexData>
    -3 0 -2   3 0 -2   3 0 8   -3 0 8
    -3 3.4 -2   3 3.4 -2   3 3.4 8   -3 3.4 8
    -2.6 3.39 0.2   -1 3.39 0.2   -1 3.39 1.8   -2.6 3.39 1.8
    1.7 0.7 -0.7   1.7 1.75 -0.7   1.82 0.3 -1.55
    -1.5 0.6 0.6   0 0.75 -0.4   1 0.35 1.3
  </VertexData>
  <Objects>
    <Mesh id="1"><Material>3</Material><Faces>1 4 3  1 3 2</Faces></Mesh>
    <Mesh id="2"><Material>1</Material><Faces>1 2 6  1 6 5  5 6 7  5 7 8  2 3 7  2 7 6</Faces></Mesh>
    <Mesh id="3"><Material>2</Material><Faces>1 5 8  1 8 4</Faces></Mesh>
    <Cylinder id="1">
      <Material>1</Material><Center>13</Center><Axis>0 1 0</Axis><Radius>0.55</Radius><Height>1.4</Height>
    </Cylinder>
    <Sphere id="1"><Material>4</Material><Center>14</Center><Radius>0.35</Radius></Sphere>
    <Sphere id="2"><Material>6</Material><Center>16</Center><Radius>0.6</Radius></Sphere>
    <Sphere id="3"><Material>5</Material><Center>17</Center><Radius>0.75</Radius></Sphere>
    <Sphere id="4"><Material>4</Material><Center>18</Center><Radius>0.35</Radius></Sphere>
    <LightMesh id="1"><Radiance>8 9 11</Radiance><Faces>9 10 11  9 11 12</Faces></LightMesh>
    <LightSphere id="1"><Radiance>36 20 7</Radiance><Center>15</Center><Radius>0.15</Radius></LightSphere>
  </Objects>
</Scene>
