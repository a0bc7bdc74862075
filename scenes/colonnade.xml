<!-- A colonnade between two mirrors, from two cameras. -->
<Scene>
  <BackgroundColor>0 0 0</BackgroundColor>
  <MaxRecursionDepth>10</MaxRecursionDepth>
  <Cameras>
    <Camera id="1">
      <Position>1.1 2 8.5</Position>
      <Gaze>-0.1849742 0.01156089 -0.9826754</Gaze>
      <Up>0.002138609 0.9999332 0.01136136</Up>
      <NearPlane>-1 1 -0.5625 0.5625</NearPlane>
      <NearDistance>1.25</NearDistance>
      <ImageResolution>960 540</ImageResolution>
      <ImageName>colonnade.ppm</ImageName>
    </Camera>
    <Camera id="2">
      <Position>-1.6 4.2 6</Position>
      <Gaze>0.2290393 -0.4580787 -0.8588975</Gaze>
      <Up>0.1180298 0.8889117 -0.4426116</Up>
      <NearPlane>-1 1 -0.5625 0.5625</NearPlane>
      <NearDistance>1.3</NearDistance>
      <ImageResolution>960 540</ImageResolution>
      <ImageName>colonnade_above.ppm</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>34 34 44</AmbientLight>
    <PointLight id="1"><Position>0 4.6 4</Position><Intensity>3200 2700 2000</Intensity></PointLight>
    <PointLight id="2"><Position>0 4.6 -4</Position><Intensity>3200 2700 2000</Intensity></PointLight>
    <PointLight id="3"><Position>5.5 3 7</Position><Intensity>500 700 1300</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1" type="mirror"> <!-- marble floor -->
      <AmbientReflectance>0.3 0.16 0.13</AmbientReflectance>
      <DiffuseReflectance>0.3 0.16 0.13</DiffuseReflectance>
      <SpecularReflectance>0.2 0.2 0.2</SpecularReflectance>
      <MirrorReflectance>0.25 0.25 0.25</MirrorReflectance>
      <PhongExponent>80</PhongExponent>
    </Material>
    <Material id="2"> <!-- stone -->
      <AmbientReflectance>0.9 0.85 0.75</AmbientReflectance>
      <DiffuseReflectance>0.9 0.85 0.75</DiffuseReflectance>
      <SpecularReflectance>0.1 0.1 0.1</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>20</PhongExponent>
    </Material>
    <Material id="3" type="mirror"> <!-- mirror -->
      <AmbientReflectance>0 0 0</AmbientReflectance>
      <DiffuseReflectance>0 0 0</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance>
      <MirrorReflectance>0.78 0.82 0.82</MirrorReflectance>
      <PhongExponent>1</PhongExponent>
    </Material>
    <Material id="4" type="mirror"> <!-- gold -->
      <AmbientReflectance>0.55 0.38 0.08</AmbientReflectance>
      <DiffuseReflectance>0.55 0.38 0.08</DiffuseReflectance>
      <SpecularReflectance>1 1 1</SpecularReflectance>
      <MirrorReflectance>0.6 0.45 0.15</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="5"> <!-- wall -->
      <AmbientReflectance>0.2 0.34 0.5</AmbientReflectance>
      <DiffuseReflectance>0.2 0.34 0.5</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>1</PhongExponent>
    </Material>
  </Materials>
  <VertexData>
    0 0 0
    0 7 0
    0 0 -10
    0 0 10
    -7 0 0
    7 0 0
    -3.2 2.6 -8
    -3.2 0.15 -8
    -3.2 5.05 -8
    -3.2 2.6 -4
    -3.2 0.15 -4
    -3.2 5.05 -4
    -3.2 2.6 0
    -3.2 0.15 0
    -3.2 5.05 0
    -3.2 2.6 4
    -3.2 0.15 4
    -3.2 5.05 4
    -3.2 2.6 8
    -3.2 0.15 8
    -3.2 5.05 8
    -3.2 5.6 0
    3.2 2.6 -8
    3.2 0.15 -8
    3.2 5.05 -8
    3.2 2.6 -4
    3.2 0.15 -4
    3.2 5.05 -4
    3.2 2.6 0
    3.2 0.15 0
    3.2 5.05 0
    3.2 2.6 4
    3.2 0.15 4
    3.2 5.05 4
    3.2 2.6 8
    3.2 0.15 8
    3.2 5.05 8
    3.2 5.6 0
    0 0.4 0
    0 1.75 0
  </VertexData>
  <Objects>
    <Plane><Material>1</Material><Center>1</Center><Normal>0 1 0</Normal></Plane>
    <Plane><Material>5</Material><Center>2</Center><Normal>0 -1 0</Normal></Plane>
    <Plane><Material>3</Material><Center>3</Center><Normal>0 0 1</Normal></Plane>
    <Plane><Material>3</Material><Center>4</Center><Normal>0 0 -1</Normal></Plane>
    <Plane><Material>5</Material><Center>5</Center><Normal>1 0 0</Normal></Plane>
    <Plane><Material>5</Material><Center>6</Center><Normal>-1 0 0</Normal></Plane>
    <!-- A row of columns, and its beam -->
    <Cylinder><Material>2</Material><Center>7</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>8</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>9</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>10</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>11</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>12</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>13</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>14</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>15</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>16</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>17</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>18</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>19</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>20</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>21</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>22</Center><Axis>0 0 1</Axis><Radius>0.45</Radius><Height>20</Height></Cylinder>
    <!-- A row of columns, and its beam -->
    <Cylinder><Material>2</Material><Center>23</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>24</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>25</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>26</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>27</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>28</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>29</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>30</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>31</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>32</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>33</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>34</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>35</Center><Axis>0 1 0</Axis><Radius>0.4</Radius><Height>5.2</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>36</Center><Axis>0 1 0</Axis><Radius>0.62</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>4</Material><Center>37</Center><Axis>0 1 0</Axis><Radius>0.58</Radius><Height>0.3</Height></Cylinder>
    <Cylinder><Material>2</Material><Center>38</Center><Axis>0 0 1</Axis><Radius>0.45</Radius><Height>20</Height></Cylinder>
    <!-- The orb -->
    <Cylinder><Material>2</Material><Center>39</Center><Axis>0 1 0</Axis><Radius>0.7</Radius><Height>0.8</Height></Cylinder>
    <Sphere><Material>4</Material><Center>40</Center><Radius>1</Radius></Sphere>
  </Objects>
</Scene>
