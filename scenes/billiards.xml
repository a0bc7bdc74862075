<!-- Soft shadows, a spot, a shallow focus, two balls in motion, brushed brass and frosted glass. -->
<Scene>
  <MaxRecursionDepth>5</MaxRecursionDepth>
  <BackgroundColor>6 7 10</BackgroundColor>
  <Cameras>
    <Camera id="1" type="lookAt">
      <Position>0 3 10.5</Position>
      <GazePoint>0 0.5 0</GazePoint>
      <Up>0 1 0</Up>
      <FovY>25</FovY>
      <ApertureSize>0.32</ApertureSize>
      <FocusDistance>10</FocusDistance>
      <ImageResolution>960 540</ImageResolution>
      <NumSamples>64</NumSamples>
      <ImageName>billiards.png</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>22 24 30</AmbientLight>
    <AreaLight id="1">
      <Position>-4 8 5</Position><Normal>4 -8 -5</Normal><Size>4</Size><Radiance>1550 1450 1300</Radiance>
    </AreaLight>
    <SpotLight id="2">
      <Position>6 7 -9</Position><Direction>-5 -7 3</Direction><Intensity>24000 19000 11000</Intensity>
      <CoverageAngle>46</CoverageAngle><FalloffAngle>25</FalloffAngle>
    </SpotLight>
    <DirectionalLight id="3"><Direction>-2 -1 -2</Direction><Radiance>14 20 32</Radiance></DirectionalLight>
  </Lights>
  <Materials>
    <Material id="1">
      <AmbientReflectance>0.1 0.6 0.35</AmbientReflectance><DiffuseReflectance>0.06 0.5 0.28</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance><PhongExponent>1</PhongExponent>
    </Material>
    <Material id="2">
      <AmbientReflectance>0.5 0.25 0.1</AmbientReflectance><DiffuseReflectance>0.45 0.2 0.08</DiffuseReflectance>
      <SpecularReflectance>0.3 0.3 0.3</SpecularReflectance><PhongExponent>30</PhongExponent>
    </Material>
    <Material id="3" type="mirror">
      <AmbientReflectance>0.9 0.88 0.8</AmbientReflectance><DiffuseReflectance>0.9 0.88 0.8</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <MirrorReflectance>0.06 0.06 0.06</MirrorReflectance>
    </Material>
    <Material id="4" type="mirror">
      <AmbientReflectance>0.75 0.05 0.04</AmbientReflectance><DiffuseReflectance>0.75 0.05 0.04</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <MirrorReflectance>0.06 0.06 0.06</MirrorReflectance>
    </Material>
    <Material id="5" type="mirror">
      <AmbientReflectance>0.9 0.62 0.03</AmbientReflectance><DiffuseReflectance>0.9 0.62 0.03</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <MirrorReflectance>0.06 0.06 0.06</MirrorReflectance>
    </Material>
    <Material id="6" type="mirror">
      <AmbientReflectance>0.05 0.14 0.65</AmbientReflectance><DiffuseReflectance>0.05 0.14 0.65</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <MirrorReflectance>0.06 0.06 0.06</MirrorReflectance>
    </Material>
    <Material id="7" type="mirror">
      <AmbientReflectance>0.35 0.06 0.45</AmbientReflectance><DiffuseReflectance>0.35 0.06 0.45</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <MirrorReflectance>0.06 0.06 0.06</MirrorReflectance>
    </Material>
    <Material id="8" type="mirror">
      <AmbientReflectance>0.9 0.65 0.25</AmbientReflectance><DiffuseReflectance>0.3 0.2 0.05</DiffuseReflectance>
      <SpecularReflectance>1 0.8 0.4</SpecularReflectance><PhongExponent>25</PhongExponent>
      <MirrorReflectance>0.9 0.65 0.3</MirrorReflectance><Roughness>0.25</Roughness>
    </Material>
    <Material id="9" type="dielectric">
      <AmbientReflectance>0.3 0.3 0.3</AmbientReflectance><DiffuseReflectance>0.05 0.05 0.05</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance><PhongExponent>200</PhongExponent>
      <RefractionIndex>1.5</RefractionIndex><Roughness>0.1</Roughness>
    </Material>
  </Materials>
  <VertexData>
    0 0 0   0 0.3 -12
    -3 0.5 1.8
    -0.9 0.5 0.9
    2.5 0.5 4.6
    -2.6 0.5 -5
    0.9 0.5 -9
    4.6 0.5 -6.5
    0.75 0.8 0
    2.7 0.7 0.2
  </VertexData>
  <Objects>
    <Plane id="1"><Material>1</Material><Point>1</Point><Normal>0 1 0</Normal></Plane>
    <Cylinder id="1">
      <Material>2</Material><Center>2</Center><Axis>1 0 0</Axis><Radius>0.9</Radius><Height>40</Height>
    </Cylinder>
    <Sphere id="1"><Material>3</Material><Center>3</Center><Radius>0.5</Radius>
      <MotionBlur>1.1 0 -0.3</MotionBlur>
    </Sphere>
    <Sphere id="2"><Material>4</Material><Center>4</Center><Radius>0.5</Radius></Sphere>
    <Sphere id="3"><Material>5</Material><Center>5</Center><Radius>0.5</Radius></Sphere>
    <Sphere id="4"><Material>6</Material><Center>6</Center><Radius>0.5</Radius></Sphere>
    <Sphere id="5"><Material>7</Material><Center>7</Center><Radius>0.5</Radius></Sphere>
    <Sphere id="6"><Material>5</Material><Center>8</Center><Radius>0.5</Radius>
      <MotionBlur>0.6 0 -0.9</MotionBlur>
    </Sphere>
    <Sphere id="7"><Material>8</Material><Center>9</Center><Radius>0.8</Radius></Sphere>
    <Sphere id="8"><Material>9</Material><Center>10</Center><Radius>0.7</Radius></Sphere>
  </Objects>
</Scene>
