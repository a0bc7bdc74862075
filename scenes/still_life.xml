<!-- A still life with every kind of shape: a chrome ball, a stack of coins, a die of twenty sides and marbles. -->
<Scene>
  <BackgroundColor>0 0 0</BackgroundColor>
  <MaxRecursionDepth>6</MaxRecursionDepth>
  <Cameras>
    <Camera id="1">
      <Position>0 3.6 11</Position>
      <Gaze>0 -0.2003962 -0.9797149</Gaze>
      <Up>0 0.9797149 -0.2003962</Up>
      <NearPlane>-1 1 -0.5625 0.5625</NearPlane>
      <NearDistance>2.05</NearDistance>
      <ImageResolution>960 540</ImageResolution>
      <ImageName>still_life.ppm</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>46 48 58</AmbientLight>
    <PointLight id="1"><Position>-7 10 8</Position><Intensity>36000 33000 28000</Intensity></PointLight>
    <PointLight id="2"><Position>9 6 5</Position><Intensity>5000 6500 9500</Intensity></PointLight>
    <PointLight id="3"><Position>0 5 -3</Position><Intensity>900 700 500</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1" type="mirror"> <!-- polished slate -->
      <AmbientReflectance>0.3 0.32 0.37</AmbientReflectance>
      <DiffuseReflectance>0.3 0.32 0.37</DiffuseReflectance>
      <SpecularReflectance>0.1 0.1 0.1</SpecularReflectance>
      <MirrorReflectance>0.22 0.22 0.24</MirrorReflectance>
      <PhongExponent>60</PhongExponent>
    </Material>
    <Material id="2"> <!-- plaster -->
      <AmbientReflectance>0.62 0.66 0.74</AmbientReflectance>
      <DiffuseReflectance>0.62 0.66 0.74</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>1</PhongExponent>
    </Material>
    <Material id="3" type="mirror"> <!-- chrome -->
      <AmbientReflectance>0.04 0.04 0.05</AmbientReflectance>
      <DiffuseReflectance>0.04 0.04 0.05</DiffuseReflectance>
      <SpecularReflectance>1 1 1</SpecularReflectance>
      <MirrorReflectance>0.8 0.82 0.86</MirrorReflectance>
      <PhongExponent>400</PhongExponent>
    </Material>
    <Material id="4" type="mirror"> <!-- gold -->
      <AmbientReflectance>0.62 0.42 0.1</AmbientReflectance>
      <DiffuseReflectance>0.62 0.42 0.1</DiffuseReflectance>
      <SpecularReflectance>0.9 0.9 0.9</SpecularReflectance>
      <MirrorReflectance>0.45 0.33 0.1</MirrorReflectance>
      <PhongExponent>60</PhongExponent>
    </Material>
    <Material id="5" type="mirror"> <!-- red lacquer -->
      <AmbientReflectance>0.85 0.08 0.07</AmbientReflectance>
      <DiffuseReflectance>0.85 0.08 0.07</DiffuseReflectance>
      <SpecularReflectance>0.8 0.8 0.8</SpecularReflectance>
      <MirrorReflectance>0.1 0.1 0.1</MirrorReflectance>
      <PhongExponent>150</PhongExponent>
    </Material>
    <Material id="6" type="mirror"> <!-- teal enamel -->
      <AmbientReflectance>0.05 0.6 0.58</AmbientReflectance>
      <DiffuseReflectance>0.05 0.6 0.58</DiffuseReflectance>
      <SpecularReflectance>0.6 0.6 0.6</SpecularReflectance>
      <MirrorReflectance>0.12 0.14 0.14</MirrorReflectance>
      <PhongExponent>80</PhongExponent>
    </Material>
    <Material id="7"> <!-- ivory -->
      <AmbientReflectance>0.92 0.87 0.75</AmbientReflectance>
      <DiffuseReflectance>0.92 0.87 0.75</DiffuseReflectance>
      <SpecularReflectance>0.3 0.3 0.3</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>40</PhongExponent>
    </Material>
    <Material id="8" type="mirror"> <!-- blue lacquer -->
      <AmbientReflectance>0.1 0.25 0.9</AmbientReflectance>
      <DiffuseReflectance>0.1 0.25 0.9</DiffuseReflectance>
      <SpecularReflectance>0.8 0.8 0.8</SpecularReflectance>
      <MirrorReflectance>0.1 0.1 0.1</MirrorReflectance>
      <PhongExponent>150</PhongExponent>
    </Material>
  </Materials>
  <VertexData>
    0 0 0
    0 0 -7
    0 0 14
    0 13 0
    0 0.15 -0.6
    0 0.38 -0.6
    0 1.85 -0.6
    3.1 0.08 0.98
    3.1777 0.25 0.8223
    3.0216 0.42 0.9708
    3.1015 0.59 0.8401
    3.1769 0.76 0.9455
    3.0208 0.93 0.8716
    3.103 1.1 0.9097
    3.1 1.73 0.9
    4.35 0.75 -0.7
    -2.8655 0.6139 -0.2633
    -3.3344 0 0.8
    -4.0933 0.8484 0.1428
    -2.8655 0.6139 1.8633
    -4.0933 1.9866 0.8
    -2.1067 1.6073 0.1428
    -3.3345 1.8417 -0.2633
    -2.1067 0.469 0.8
    -4.0933 0.8484 1.4572
    -3.3345 1.8417 1.8633
    -2.8656 2.4556 0.8
    -2.1067 1.6073 1.4572
    -1.3 0.38 2.9
    0.9 0.45 2.6
    -0.2 0.26 3.5
    2 0.3 3.3
    -8.2 5.2103 -6.6
    -7.58 3.9342 -6.6
    -6.95 4.8694 -6.6
    -6.68 4.8032 -6.6
    -6.06 3.561 -6.6
    -5.43 4.5307 -6.6
    -5.16 4.4793 -6.6
    -4.54 3.271 -6.6
    -3.91 4.2752 -6.6
    -3.64 4.2385 -6.6
    -3.02 3.0642 -6.6
    -2.39 4.1028 -6.6
    -2.12 4.0809 -6.6
    -1.5 2.9405 -6.6
    -0.87 4.0136 -6.6
    -0.6 4.0065 -6.6
    0.02 2.9 -6.6
    0.65 4.0076 -6.6
    0.92 4.0152 -6.6
    1.54 2.9427 -6.6
    2.17 4.0848 -6.6
    2.44 4.1072 -6.6
    3.06 3.0685 -6.6
    3.69 4.2451 -6.6
    3.96 4.2823 -6.6
    4.58 3.2776 -6.6
    5.21 4.4886 -6.6
    5.48 4.5405 -6.6
    6.1 3.5698 -6.6
    6.73 4.8153 -6.6
    7 4.882 -6.6
    7.62 3.9452 -6.6
    8.25 5.2251 -6.6
  </VertexData>
  <Objects>
    <!-- The table and the room -->
    <Plane><Material>1</Material><Center>1</Center><Normal>0 1 0</Normal></Plane>
    <Plane><Material>2</Material><Center>2</Center><Normal>0 0 1</Normal></Plane>
    <Plane><Material>2</Material><Center>3</Center><Normal>0 0 -1</Normal></Plane>
    <Plane><Material>2</Material><Center>4</Center><Normal>0 -1 0</Normal></Plane>
    <!-- The ball, on its stand -->
    <Cylinder><Material>7</Material><Center>5</Center><Axis>0 1 0</Axis><Radius>1.25</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>6</Center><Axis>0 1 0</Axis><Radius>0.8</Radius><Height>0.16</Height></Cylinder>
    <Sphere><Material>3</Material><Center>7</Center><Radius>1.5</Radius></Sphere>
    <!-- Coins -->
    <Cylinder><Material>4</Material><Center>8</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>9</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>10</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>11</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>12</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>13</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>14</Center><Axis>0 1 0</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <Sphere><Material>5</Material><Center>15</Center><Radius>0.55</Radius></Sphere>
    <Cylinder><Material>4</Material><Center>16</Center><Axis>-0.6 0 1</Axis><Radius>0.75</Radius><Height>0.15</Height></Cylinder>
    <!-- The die -->
    <Mesh>
      <Material>6</Material>
      <Faces>
        17 18 19   17 24 18   17 19 23   17 23 22
        17 22 24   18 25 19   18 24 20   18 20 25
        19 21 23   19 25 21   20 24 28   20 26 25
        20 28 26   21 27 23   21 25 26   21 26 27
        22 23 27   22 28 24   22 27 28   26 28 27
      </Faces>
    </Mesh>
    <!-- Marbles -->
    <Sphere><Material>5</Material><Center>29</Center><Radius>0.38</Radius></Sphere>
    <Sphere><Material>8</Material><Center>30</Center><Radius>0.45</Radius></Sphere>
    <Sphere><Material>7</Material><Center>31</Center><Radius>0.26</Radius></Sphere>
    <Sphere><Material>3</Material><Center>32</Center><Radius>0.3</Radius></Sphere>
    <!-- Pennants on the wall -->
    <Triangle><Material>5</Material><Indices>33 34 35</Indices></Triangle>
    <Triangle><Material>7</Material><Indices>36 37 38</Indices></Triangle>
    <Triangle><Material>8</Material><Indices>39 40 41</Indices></Triangle>
    <Triangle><Material>6</Material><Indices>42 43 44</Indices></Triangle>
    <Triangle><Material>5</Material><Indices>45 46 47</Indices></Triangle>
    <Triangle><Material>7</Material><Indices>48 49 50</Indices></Triangle>
    <Triangle><Material>8</Material><Indices>51 52 53</Indices></Triangle>
    <Triangle><Material>6</Material><Indices>54 55 56</Indices></Triangle>
    <Triangle><Material>5</Material><Indices>57 58 59</Indices></Triangle>
    <Triangle><Material>7</Material><Indices>60 61 62</Indices></Triangle>
    <Triangle><Material>8</Material><Indices>63 64 65</Indices></Triangle>
  </Objects>
</Scene>
