<!-- Images, noise, checks, bumps and a normal map. tools/make_images.py draws the images. -->
<Scene>
  <MaxRecursionDepth>4</MaxRecursionDepth>
  <Cameras>
    <Camera id="1" type="lookAt">
      <Position>1 3.2 10</Position>
      <GazePoint>0 1.2 0</GazePoint>
      <Up>0 1 0</Up>
      <FovY>32</FovY>
      <ImageResolution>960 540</ImageResolution>
      <NumSamples>4</NumSamples>
      <ImageName>terrace.png</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>18 20 28</AmbientLight>
    <PointLight id="1"><Position>-14 12 12</Position><Intensity>135000 118000 95000</Intensity></PointLight>
    <PointLight id="2"><Position>12 14 16</Position><Intensity>28000 34000 48000</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1">
      <AmbientReflectance>0.6 0.5 0.4</AmbientReflectance>
      <DiffuseReflectance>0.5 0.5 0.5</DiffuseReflectance>
      <SpecularReflectance>0.1 0.1 0.1</SpecularReflectance>
      <PhongExponent>30</PhongExponent>
    </Material>
    <Material id="2">
      <AmbientReflectance>0.3 0.6 0.5</AmbientReflectance>
      <DiffuseReflectance>0 0.7 0.35</DiffuseReflectance>
      <SpecularReflectance>0.5 0.5 0.5</SpecularReflectance>
      <PhongExponent>80</PhongExponent>
    </Material>
    <Material id="3" type="mirror">
      <AmbientReflectance>0.5 0.35 0.1</AmbientReflectance>
      <DiffuseReflectance>0.25 0.16 0.04</DiffuseReflectance>
      <SpecularReflectance>0.9 0.7 0.3</SpecularReflectance>
      <PhongExponent>60</PhongExponent>
      <MirrorReflectance>0.8 0.6 0.3</MirrorReflectance>
    </Material>
  </Materials>
  <Textures>
    <Images>
      <Image id="1">images/tiles.png</Image>
      <Image id="2">images/bricks.png</Image>
      <Image id="3">images/dimples.png</Image>
      <Image id="4">images/planet.png</Image>
      <Image id="5">images/dusk.png</Image>
    </Images>
    <TextureMap id="1" type="image">
      <ImageId>1</ImageId><DecalMode>replace_kd</DecalMode><Interpolation>trilinear</Interpolation>
    </TextureMap>
    <TextureMap id="2" type="image">
      <ImageId>2</ImageId><DecalMode>replace_kd</DecalMode><Interpolation>trilinear</Interpolation>
    </TextureMap>
    <TextureMap id="3" type="image">
      <ImageId>2</ImageId><DecalMode>bump_normal</DecalMode><BumpFactor>0.02</BumpFactor>
    </TextureMap>
    <TextureMap id="4" type="image">
      <ImageId>3</ImageId><DecalMode>replace_normal</DecalMode><Interpolation>bilinear</Interpolation>
    </TextureMap>
    <TextureMap id="5" type="image">
      <ImageId>4</ImageId><DecalMode>replace_kd</DecalMode><Interpolation>bilinear</Interpolation>
    </TextureMap>
    <TextureMap id="6" type="image">
      <ImageId>5</ImageId><DecalMode>replace_background</DecalMode><Interpolation>bilinear</Interpolation><Appearance>clamp</Appearance>
    </TextureMap>
    <TextureMap id="7" type="perlin">
      <DecalMode>blend_kd</DecalMode>
      <NoiseConversion>absval</NoiseConversion><NoiseScale>2</NoiseScale><NumOctaves>5</NumOctaves>
    </TextureMap>
    <TextureMap id="8" type="perlin">
      <DecalMode>bump_normal</DecalMode><NoiseScale>7</NoiseScale><BumpFactor>0.06</BumpFactor>
    </TextureMap>
    <TextureMap id="9" type="checkerboard">
      <DecalMode>replace_kd</DecalMode><Scale>4</Scale><Offset>20.1</Offset>
      <BlackColor>0.5 0.1 0.1</BlackColor><WhiteColor>0.9 0.9 0.85</WhiteColor>
    </TextureMap>
  </Textures>
  <VertexData>
    -12 0 -3   12 0 -3   12 2.4 -3   -12 2.4 -3
    -12 0 9    12 0 9
    -2.6 1 0.4   -0.2 1.2 -0.8   2.2 0.9 0.8   0.1 0.45 2.4
  </VertexData>
  <TexCoordData>
    0 2   20 2   20 0   0 0
    0 12  20 12
  </TexCoordData>
  <Objects>
    <Mesh id="1"><Material>1</Material><Textures>2 3</Textures><Faces>1 2 3  1 3 4</Faces></Mesh>
    <Mesh id="2"><Material>1</Material><Textures>1</Textures><Faces>1 5 6  1 6 2</Faces></Mesh>
    <Sphere id="1"><Material>1</Material><Textures>5</Textures><Center>7</Center><Radius>1</Radius></Sphere>
    <Sphere id="2"><Material>3</Material><Textures>4</Textures><Center>8</Center><Radius>1.2</Radius></Sphere>
    <Sphere id="3"><Material>2</Material><Textures>7 8</Textures><Center>9</Center><Radius>0.9</Radius></Sphere>
    <Sphere id="4"><Material>1</Material><Textures>9</Textures><Center>10</Center><Radius>0.45</Radius></Sphere>
  </Objects>
</Scene>
