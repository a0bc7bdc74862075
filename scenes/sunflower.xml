<!-- Beads on a sunflower spiral, round a cut stone. -->
<Scene>
  <BackgroundColor>0 0 0</BackgroundColor>
  <MaxRecursionDepth>5</MaxRecursionDepth>
  <Cameras>
    <Camera id="1">
      <Position>0 7.5 10.5</Position>
      <Gaze>0 -0.6038577 -0.7970921</Gaze>
      <Up>0 0.7970921 -0.6038577</Up>
      <NearPlane>-1 1 -0.5625 0.5625</NearPlane>
      <NearDistance>1.75</NearDistance>
      <ImageResolution>960 540</ImageResolution>
      <ImageName>sunflower.ppm</ImageName>
    </Camera>
  </Cameras>
  <Lights>
    <AmbientLight>40 40 48</AmbientLight>
    <PointLight id="1"><Position>-6 12 7</Position><Intensity>44000 41000 36000</Intensity></PointLight>
    <PointLight id="2"><Position>8 6 -4</Position><Intensity>4000 5500 9000</Intensity></PointLight>
  </Lights>
  <Materials>
    <Material id="1"> <!-- felt -->
      <AmbientReflectance>0.16 0.2 0.28</AmbientReflectance>
      <DiffuseReflectance>0.16 0.2 0.28</DiffuseReflectance>
      <SpecularReflectance>0 0 0</SpecularReflectance>
      <MirrorReflectance>0 0 0</MirrorReflectance>
      <PhongExponent>1</PhongExponent>
    </Material>
    <Material id="2" type="mirror"> <!-- beads -->
      <AmbientReflectance>0.95 0.72 0.1</AmbientReflectance>
      <DiffuseReflectance>0.95 0.72 0.1</DiffuseReflectance>
      <SpecularReflectance>0.7 0.7 0.7</SpecularReflectance>
      <MirrorReflectance>0.14 0.14 0.14</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="3" type="mirror"> <!-- beads -->
      <AmbientReflectance>0.95 0.45 0.08</AmbientReflectance>
      <DiffuseReflectance>0.95 0.45 0.08</DiffuseReflectance>
      <SpecularReflectance>0.7 0.7 0.7</SpecularReflectance>
      <MirrorReflectance>0.14 0.14 0.14</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="4" type="mirror"> <!-- beads -->
      <AmbientReflectance>0.85 0.18 0.1</AmbientReflectance>
      <DiffuseReflectance>0.85 0.18 0.1</DiffuseReflectance>
      <SpecularReflectance>0.7 0.7 0.7</SpecularReflectance>
      <MirrorReflectance>0.14 0.14 0.14</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="5" type="mirror"> <!-- beads -->
      <AmbientReflectance>0.6 0.1 0.3</AmbientReflectance>
      <DiffuseReflectance>0.6 0.1 0.3</DiffuseReflectance>
      <SpecularReflectance>0.7 0.7 0.7</SpecularReflectance>
      <MirrorReflectance>0.14 0.14 0.14</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="6" type="mirror"> <!-- beads -->
      <AmbientReflectance>0.3 0.15 0.55</AmbientReflectance>
      <DiffuseReflectance>0.3 0.15 0.55</DiffuseReflectance>
      <SpecularReflectance>0.7 0.7 0.7</SpecularReflectance>
      <MirrorReflectance>0.14 0.14 0.14</MirrorReflectance>
      <PhongExponent>90</PhongExponent>
    </Material>
    <Material id="7" type="mirror"> <!-- stone -->
      <AmbientReflectance>0.1 0.6 0.75</AmbientReflectance>
      <DiffuseReflectance>0.1 0.6 0.75</DiffuseReflectance>
      <SpecularReflectance>1 1 1</SpecularReflectance>
      <MirrorReflectance>0.3 0.35 0.4</MirrorReflectance>
      <PhongExponent>30</PhongExponent>
    </Material>
  </Materials>
  <VertexData>
    0 0 0
    0 0 0
    1.2 1.17 0
    0.8485 1.17 -0.8485
    0 1.17 -1.2
    -0.8485 1.17 -0.8485
    -1.2 1.17 0
    -0.8485 1.17 0.8485
    0 1.17 1.2
    0.8485 1.17 0.8485
    0.6652 1.625 -0.2755
    0.2755 1.625 -0.6652
    -0.2755 1.625 -0.6652
    -0.6652 1.625 -0.2755
    -0.6652 1.625 0.2755
    -0.2755 1.625 0.6652
    0.2755 1.625 0.6652
    0.6652 1.625 0.2755
    1.0096 0.2047 0.3687
    -1.0537 0.2053 0.435
    0.5093 0.2059 -1.0884
    0.3772 0.2065 1.2025
    -1.139 0.2071 -0.66
    1.3381 0.2076 -0.2942
    -0.8177 0.2082 1.1632
    -0.1892 0.2088 -1.4595
    1.1623 0.2094 0.9795
    -1.5654 0.21 0.0648
    1.1427 0.2106 -1.1373
    -0.0764 0.2112 1.6546
    -1.0889 0.2118 -1.3047
    1.7258 0.2124 0.2321
    -1.463 0.2129 1.0181
    0.3999 0.2135 -1.778
    0.9257 0.2141 1.6152
    -1.8102 0.2147 -0.5773
    1.7589 0.2153 -0.8128
    -0.7621 0.2159 1.8215
    -0.6807 0.2165 -1.892
    1.8115 0.2171 0.9519
    -2.0125 0.2176 0.5307
    1.1441 0.2182 -1.7797
    0.3643 0.2188 2.1185
    -1.726 0.2194 -1.3364
    2.2082 0.22 -0.1832
    -1.5265 0.2206 1.6504
    0.0109 0.2212 -2.28
    1.5532 0.2218 1.7118
    -2.3325 0.2224 -0.2159
    1.8901 0.2229 -1.4349
    -0.4299 0.2235 2.3646
    -1.2962 0.2241 -2.0592
    2.3752 0.2247 0.6506
    -2.2168 0.2253 1.138
    0.8759 0.2259 -2.3636
    0.9615 0.2265 2.3608
    -2.3291 0.2271 -1.1034
    2.4894 0.2276 -0.7679
    -1.3308 0.2282 2.2716
    -0.5589 0.2288 -2.6006
    2.1908 0.2294 1.5557
    -2.6929 0.23 0.3361
    1.7758 0.2306 -2.087
    0.1013 0.2312 2.7646
    -1.9604 0.2318 -1.9886
    2.8145 0.2324 0.1434
    -2.1918 0.2329 1.8117
    0.3959 0.2335 -2.8415
    1.6417 0.2341 2.3833
    -2.8446 0.2347 -0.654
    2.5607 0.2353 -1.4515
    -0.9153 0.2359 2.8232
    -1.2422 0.2365 -2.7221
    2.7768 0.2371 1.1774
    -2.8654 0.2376 1.0155
    1.438 0.2382 -2.7052
    0.7729 0.2388 2.9888
    -2.6084 0.2394 -1.6944
    3.0907 0.24 -0.5164
    -1.9443 0.2406 2.4866
    -0.2478 0.2412 -3.1696
    2.3403 0.2418 2.1853
    -3.2243 0.2424 -0.0307
    2.4148 0.2429 -2.1702
    -0.3168 0.2435 3.2535
    -1.9774 0.2441 -2.6306
    3.2565 0.2447 0.608
    -2.8304 0.2453 1.7629
    0.902 0.2459 -3.2326
    1.5282 0.2465 3.012
    -3.1814 0.2471 -1.1962
    3.1735 0.2476 -1.2748
    -1.488 0.2482 3.1027
    -1.0047 0.2488 -3.313
    2.9966 0.2494 1.7748
    -3.4287 0.25 0.7198
    2.054 0.2506 -2.8635
    0.4222 0.2512 3.5192
    -2.7039 0.2518 -2.323
    3.5831 0.2524 -0.1142
    -2.5793 0.2529 2.5186
    0.2017 0.2535 -3.6194
    2.3087 0.2541 2.8204
    -3.6271 0.2547 -0.523
    3.044 0.2553 -2.0755
    -0.847 0.2559 3.6056
    -1.8205 0.2565 -3.2478
    3.5546 0.2571 1.1711
    -3.4297 0.2576 1.5455
    1.4925 0.2582 -3.4739
    1.2523 0.2588 3.5877
    -3.3636 0.2594 -1.8085
    3.7201 0.26 -0.9432
    -2.1163 0.2606 3.2241
    -0.6204 0.2612 -3.8253
    3.056 0.2618 2.4131
    -3.9018 0.2624 0.2863
    2.6963 0.2629 -2.8602
    -0.0564 0.2635 3.9487
    -2.6378 0.2641 -2.9634
    3.9648 0.2647 0.4051
    -3.2117 0.2653 2.3903
    0.7569 0.2659 -3.9497
    2.1192 0.2665 3.4389
    -3.9028 0.2671 -1.1091
    3.6428 0.2676 -1.8264
    -1.4586 0.2682 3.824
    -1.514 0.2688 -3.8213
    3.7134 0.2694 1.8027
    -3.9726 0.27 1.1841
    2.1383 0.2706 -3.5715
    0.8393 0.2712 4.0949
    -3.3989 0.2718 -2.4626
    4.1867 0.2724 -0.482
    -2.7728 0.2729 3.1965
    -0.1151 0.2735 -4.247
    2.9655 0.2741 3.066
    -4.2746 0.2747 -0.2586
    3.3397 0.2753 -2.7073
    -0.6363 0.2759 4.2688
    -2.4237 0.2765 -3.5913
    4.2293 0.2771 1.0148
    -3.8185 0.2776 2.1166
    1.3911 0.2782 -4.1557
    1.7881 0.2788 4.019
    -4.0483 0.2794 -1.7622
    4.1909 0.28 -1.4405
    -2.1249 0.2806 3.9074
    -1.0765 0.2812 -4.3323
    3.7336 0.2818 2.4762
    -4.4416 0.2824 0.6986
    2.8132 0.2829 -3.528
    0.3099 0.2835 4.5176
    -3.2916 0.2841 -3.1328
    4.5592 0.2847 0.0869
    -3.4323 0.2853 3.0261
    0.4884 0.2859 -4.5655
    2.7331 0.2865 3.709
    -4.5361 0.2871 -0.8917
    3.9604 0.2876 -2.4147
    -1.2935 0.2882 4.4707
    -2.073 0.2888 -4.1842
    4.3693 0.2894 1.6905
    -4.3781 0.29 1.7105
    2.0796 0.2906 -4.2324
    1.3298 0.2912 4.5402
    -4.0605 0.2918 -2.4574
    4.6689 0.2924 -0.9338
    -2.8209 0.2929 3.8546
    -0.5254 0.2935 -4.7627
    3.6159 0.2941 3.1669
    -4.8205 0.2947 0.1077
    3.4925 0.2953 -3.3459
    -0.3161 0.2959 4.8412
    -3.0464 0.2965 -3.7948
    4.8244 0.2971 0.7426
    -4.0712 0.2976 2.7195
    1.1685 0.2982 -4.7696
    2.3673 0.2988 4.3192
    -4.677 0.2994 -1.5904
  </VertexData>
  <Objects>
    <Plane><Material>1</Material><Center>1</Center><Normal>0 1 0</Normal></Plane>
    <Mesh>
      <Material>7</Material>
      <Faces>
        2 4 3   3 4 11   4 12 11   2 5 4
        4 5 12   5 13 12   2 6 5   5 6 13
        6 14 13   2 7 6   6 7 14   7 15 14
        2 8 7   7 8 15   8 16 15   2 9 8
        8 9 16   9 17 16   2 10 9   9 10 17
        10 18 17   2 3 10   10 3 18   3 11 18
        11 12 13   11 13 14   11 14 15   11 15 16
        11 16 17   11 17 18
      </Faces>
    </Mesh>
    <Sphere><Material>2</Material><Center>19</Center><Radius>0.2047</Radius></Sphere>
    <Sphere><Material>2</Material><Center>20</Center><Radius>0.2053</Radius></Sphere>
    <Sphere><Material>2</Material><Center>21</Center><Radius>0.2059</Radius></Sphere>
    <Sphere><Material>2</Material><Center>22</Center><Radius>0.2065</Radius></Sphere>
    <Sphere><Material>2</Material><Center>23</Center><Radius>0.2071</Radius></Sphere>
    <Sphere><Material>2</Material><Center>24</Center><Radius>0.2076</Radius></Sphere>
    <Sphere><Material>2</Material><Center>25</Center><Radius>0.2082</Radius></Sphere>
    <Sphere><Material>2</Material><Center>26</Center><Radius>0.2088</Radius></Sphere>
    <Sphere><Material>2</Material><Center>27</Center><Radius>0.2094</Radius></Sphere>
    <Sphere><Material>2</Material><Center>28</Center><Radius>0.21</Radius></Sphere>
    <Sphere><Material>2</Material><Center>29</Center><Radius>0.2106</Radius></Sphere>
    <Sphere><Material>2</Material><Center>30</Center><Radius>0.2112</Radius></Sphere>
    <Sphere><Material>2</Material><Center>31</Center><Radius>0.2118</Radius></Sphere>
    <Sphere><Material>2</Material><Center>32</Center><Radius>0.2124</Radius></Sphere>
    <Sphere><Material>2</Material><Center>33</Center><Radius>0.2129</Radius></Sphere>
    <Sphere><Material>2</Material><Center>34</Center><Radius>0.2135</Radius></Sphere>
    <Sphere><Material>2</Material><Center>35</Center><Radius>0.2141</Radius></Sphere>
    <Sphere><Material>2</Material><Center>36</Center><Radius>0.2147</Radius></Sphere>
    <Sphere><Material>2</Material><Center>37</Center><Radius>0.2153</Radius></Sphere>
    <Sphere><Material>2</Material><Center>38</Center><Radius>0.2159</Radius></Sphere>
    <Sphere><Material>2</Material><Center>39</Center><Radius>0.2165</Radius></Sphere>
    <Sphere><Material>2</Material><Center>40</Center><Radius>0.2171</Radius></Sphere>
    <Sphere><Material>2</Material><Center>41</Center><Radius>0.2176</Radius></Sphere>
    <Sphere><Material>2</Material><Center>42</Center><Radius>0.2182</Radius></Sphere>
    <Sphere><Material>2</Material><Center>43</Center><Radius>0.2188</Radius></Sphere>
    <Sphere><Material>2</Material><Center>44</Center><Radius>0.2194</Radius></Sphere>
    <Sphere><Material>2</Material><Center>45</Center><Radius>0.22</Radius></Sphere>
    <Sphere><Material>2</Material><Center>46</Center><Radius>0.2206</Radius></Sphere>
    <Sphere><Material>2</Material><Center>47</Center><Radius>0.2212</Radius></Sphere>
    <Sphere><Material>2</Material><Center>48</Center><Radius>0.2218</Radius></Sphere>
    <Sphere><Material>2</Material><Center>49</Center><Radius>0.2224</Radius></Sphere>
    <Sphere><Material>2</Material><Center>50</Center><Radius>0.2229</Radius></Sphere>
    <Sphere><Material>2</Material><Center>51</Center><Radius>0.2235</Radius></Sphere>
    <Sphere><Material>3</Material><Center>52</Center><Radius>0.2241</Radius></Sphere>
    <Sphere><Material>3</Material><Center>53</Center><Radius>0.2247</Radius></Sphere>
    <Sphere><Material>3</Material><Center>54</Center><Radius>0.2253</Radius></Sphere>
    <Sphere><Material>3</Material><Center>55</Center><Radius>0.2259</Radius></Sphere>
    <Sphere><Material>3</Material><Center>56</Center><Radius>0.2265</Radius></Sphere>
    <Sphere><Material>3</Material><Center>57</Center><Radius>0.2271</Radius></Sphere>
    <Sphere><Material>3</Material><Center>58</Center><Radius>0.2276</Radius></Sphere>
    <Sphere><Material>3</Material><Center>59</Center><Radius>0.2282</Radius></Sphere>
    <Sphere><Material>3</Material><Center>60</Center><Radius>0.2288</Radius></Sphere>
    <Sphere><Material>3</Material><Center>61</Center><Radius>0.2294</Radius></Sphere>
    <Sphere><Material>3</Material><Center>62</Center><Radius>0.23</Radius></Sphere>
    <Sphere><Material>3</Material><Center>63</Center><Radius>0.2306</Radius></Sphere>
    <Sphere><Material>3</Material><Center>64</Center><Radius>0.2312</Radius></Sphere>
    <Sphere><Material>3</Material><Center>65</Center><Radius>0.2318</Radius></Sphere>
    <Sphere><Material>3</Material><Center>66</Center><Radius>0.2324</Radius></Sphere>
    <Sphere><Material>3</Material><Center>67</Center><Radius>0.2329</Radius></Sphere>
    <Sphere><Material>3</Material><Center>68</Center><Radius>0.2335</Radius></Sphere>
    <Sphere><Material>3</Material><Center>69</Center><Radius>0.2341</Radius></Sphere>
    <Sphere><Material>3</Material><Center>70</Center><Radius>0.2347</Radius></Sphere>
    <Sphere><Material>3</Material><Center>71</Center><Radius>0.2353</Radius></Sphere>
    <Sphere><Material>3</Material><Center>72</Center><Radius>0.2359</Radius></Sphere>
    <Sphere><Material>3</Material><Center>73</Center><Radius>0.2365</Radius></Sphere>
    <Sphere><Material>3</Material><Center>74</Center><Radius>0.2371</Radius></Sphere>
    <Sphere><Material>3</Material><Center>75</Center><Radius>0.2376</Radius></Sphere>
    <Sphere><Material>3</Material><Center>76</Center><Radius>0.2382</Radius></Sphere>
    <Sphere><Material>3</Material><Center>77</Center><Radius>0.2388</Radius></Sphere>
    <Sphere><Material>3</Material><Center>78</Center><Radius>0.2394</Radius></Sphere>
    <Sphere><Material>3</Material><Center>79</Center><Radius>0.24</Radius></Sphere>
    <Sphere><Material>3</Material><Center>80</Center><Radius>0.2406</Radius></Sphere>
    <Sphere><Material>3</Material><Center>81</Center><Radius>0.2412</Radius></Sphere>
    <Sphere><Material>3</Material><Center>82</Center><Radius>0.2418</Radius></Sphere>
    <Sphere><Material>3</Material><Center>83</Center><Radius>0.2424</Radius></Sphere>
    <Sphere><Material>4</Material><Center>84</Center><Radius>0.2429</Radius></Sphere>
    <Sphere><Material>4</Material><Center>85</Center><Radius>0.2435</Radius></Sphere>
    <Sphere><Material>4</Material><Center>86</Center><Radius>0.2441</Radius></Sphere>
    <Sphere><Material>4</Material><Center>87</Center><Radius>0.2447</Radius></Sphere>
    <Sphere><Material>4</Material><Center>88</Center><Radius>0.2453</Radius></Sphere>
    <Sphere><Material>4</Material><Center>89</Center><Radius>0.2459</Radius></Sphere>
    <Sphere><Material>4</Material><Center>90</Center><Radius>0.2465</Radius></Sphere>
    <Sphere><Material>4</Material><Center>91</Center><Radius>0.2471</Radius></Sphere>
    <Sphere><Material>4</Material><Center>92</Center><Radius>0.2476</Radius></Sphere>
    <Sphere><Material>4</Material><Center>93</Center><Radius>0.2482</Radius></Sphere>
    <Sphere><Material>4</Material><Center>94</Center><Radius>0.2488</Radius></Sphere>
    <Sphere><Material>4</Material><Center>95</Center><Radius>0.2494</Radius></Sphere>
    <Sphere><Material>4</Material><Center>96</Center><Radius>0.25</Radius></Sphere>
    <Sphere><Material>4</Material><Center>97</Center><Radius>0.2506</Radius></Sphere>
    <Sphere><Material>4</Material><Center>98</Center><Radius>0.2512</Radius></Sphere>
    <Sphere><Material>4</Material><Center>99</Center><Radius>0.2518</Radius></Sphere>
    <Sphere><Material>4</Material><Center>100</Center><Radius>0.2524</Radius></Sphere>
    <Sphere><Material>4</Material><Center>101</Center><Radius>0.2529</Radius></Sphere>
    <Sphere><Material>4</Material><Center>102</Center><Radius>0.2535</Radius></Sphere>
    <Sphere><Material>4</Material><Center>103</Center><Radius>0.2541</Radius></Sphere>
    <Sphere><Material>4</Material><Center>104</Center><Radius>0.2547</Radius></Sphere>
    <Sphere><Material>4</Material><Center>105</Center><Radius>0.2553</Radius></Sphere>
    <Sphere><Material>4</Material><Center>106</Center><Radius>0.2559</Radius></Sphere>
    <Sphere><Material>4</Material><Center>107</Center><Radius>0.2565</Radius></Sphere>
    <Sphere><Material>4</Material><Center>108</Center><Radius>0.2571</Radius></Sphere>
    <Sphere><Material>4</Material><Center>109</Center><Radius>0.2576</Radius></Sphere>
    <Sphere><Material>4</Material><Center>110</Center><Radius>0.2582</Radius></Sphere>
    <Sphere><Material>4</Material><Center>111</Center><Radius>0.2588</Radius></Sphere>
    <Sphere><Material>4</Material><Center>112</Center><Radius>0.2594</Radius></Sphere>
    <Sphere><Material>4</Material><Center>113</Center><Radius>0.26</Radius></Sphere>
    <Sphere><Material>4</Material><Center>114</Center><Radius>0.2606</Radius></Sphere>
    <Sphere><Material>4</Material><Center>115</Center><Radius>0.2612</Radius></Sphere>
    <Sphere><Material>4</Material><Center>116</Center><Radius>0.2618</Radius></Sphere>
    <Sphere><Material>5</Material><Center>117</Center><Radius>0.2624</Radius></Sphere>
    <Sphere><Material>5</Material><Center>118</Center><Radius>0.2629</Radius></Sphere>
    <Sphere><Material>5</Material><Center>119</Center><Radius>0.2635</Radius></Sphere>
    <Sphere><Material>5</Material><Center>120</Center><Radius>0.2641</Radius></Sphere>
    <Sphere><Material>5</Material><Center>121</Center><Radius>0.2647</Radius></Sphere>
    <Sphere><Material>5</Material><Center>122</Center><Radius>0.2653</Radius></Sphere>
    <Sphere><Material>5</Material><Center>123</Center><Radius>0.2659</Radius></Sphere>
    <Sphere><Material>5</Material><Center>124</Center><Radius>0.2665</Radius></Sphere>
    <Sphere><Material>5</Material><Center>125</Center><Radius>0.2671</Radius></Sphere>
    <Sphere><Material>5</Material><Center>126</Center><Radius>0.2676</Radius></Sphere>
    <Sphere><Material>5</Material><Center>127</Center><Radius>0.2682</Radius></Sphere>
    <Sphere><Material>5</Material><Center>128</Center><Radius>0.2688</Radius></Sphere>
    <Sphere><Material>5</Material><Center>129</Center><Radius>0.2694</Radius></Sphere>
    <Sphere><Material>5</Material><Center>130</Center><Radius>0.27</Radius></Sphere>
    <Sphere><Material>5</Material><Center>131</Center><Radius>0.2706</Radius></Sphere>
    <Sphere><Material>5</Material><Center>132</Center><Radius>0.2712</Radius></Sphere>
    <Sphere><Material>5</Material><Center>133</Center><Radius>0.2718</Radius></Sphere>
    <Sphere><Material>5</Material><Center>134</Center><Radius>0.2724</Radius></Sphere>
    <Sphere><Material>5</Material><Center>135</Center><Radius>0.2729</Radius></Sphere>
    <Sphere><Material>5</Material><Center>136</Center><Radius>0.2735</Radius></Sphere>
    <Sphere><Material>5</Material><Center>137</Center><Radius>0.2741</Radius></Sphere>
    <Sphere><Material>5</Material><Center>138</Center><Radius>0.2747</Radius></Sphere>
    <Sphere><Material>5</Material><Center>139</Center><Radius>0.2753</Radius></Sphere>
    <Sphere><Material>5</Material><Center>140</Center><Radius>0.2759</Radius></Sphere>
    <Sphere><Material>5</Material><Center>141</Center><Radius>0.2765</Radius></Sphere>
    <Sphere><Material>5</Material><Center>142</Center><Radius>0.2771</Radius></Sphere>
    <Sphere><Material>5</Material><Center>143</Center><Radius>0.2776</Radius></Sphere>
    <Sphere><Material>5</Material><Center>144</Center><Radius>0.2782</Radius></Sphere>
    <Sphere><Material>5</Material><Center>145</Center><Radius>0.2788</Radius></Sphere>
    <Sphere><Material>5</Material><Center>146</Center><Radius>0.2794</Radius></Sphere>
    <Sphere><Material>5</Material><Center>147</Center><Radius>0.28</Radius></Sphere>
    <Sphere><Material>5</Material><Center>148</Center><Radius>0.2806</Radius></Sphere>
    <Sphere><Material>6</Material><Center>149</Center><Radius>0.2812</Radius></Sphere>
    <Sphere><Material>6</Material><Center>150</Center><Radius>0.2818</Radius></Sphere>
    <Sphere><Material>6</Material><Center>151</Center><Radius>0.2824</Radius></Sphere>
    <Sphere><Material>6</Material><Center>152</Center><Radius>0.2829</Radius></Sphere>
    <Sphere><Material>6</Material><Center>153</Center><Radius>0.2835</Radius></Sphere>
    <Sphere><Material>6</Material><Center>154</Center><Radius>0.2841</Radius></Sphere>
    <Sphere><Material>6</Material><Center>155</Center><Radius>0.2847</Radius></Sphere>
    <Sphere><Material>6</Material><Center>156</Center><Radius>0.2853</Radius></Sphere>
    <Sphere><Material>6</Material><Center>157</Center><Radius>0.2859</Radius></Sphere>
    <Sphere><Material>6</Material><Center>158</Center><Radius>0.2865</Radius></Sphere>
    <Sphere><Material>6</Material><Center>159</Center><Radius>0.2871</Radius></Sphere>
    <Sphere><Material>6</Material><Center>160</Center><Radius>0.2876</Radius></Sphere>
    <Sphere><Material>6</Material><Center>161</Center><Radius>0.2882</Radius></Sphere>
    <Sphere><Material>6</Material><Center>162</Center><Radius>0.2888</Radius></Sphere>
    <Sphere><Material>6</Material><Center>163</Center><Radius>0.2894</Radius></Sphere>
    <Sphere><Material>6</Material><Center>164</Center><Radius>0.29</Radius></Sphere>
    <Sphere><Material>6</Material><Center>165</Center><Radius>0.2906</Radius></Sphere>
    <Sphere><Material>6</Material><Center>166</Center><Radius>0.2912</Radius></Sphere>
    <Sphere><Material>6</Material><Center>167</Center><Radius>0.2918</Radius></Sphere>
    <Sphere><Material>6</Material><Center>168</Center><Radius>0.2924</Radius></Sphere>
    <Sphere><Material>6</Material><Center>169</Center><Radius>0.2929</Radius></Sphere>
    <Sphere><Material>6</Material><Center>170</Center><Radius>0.2935</Radius></Sphere>
    <Sphere><Material>6</Material><Center>171</Center><Radius>0.2941</Radius></Sphere>
    <Sphere><Material>6</Material><Center>172</Center><Radius>0.2947</Radius></Sphere>
    <Sphere><Material>6</Material><Center>173</Center><Radius>0.2953</Radius></Sphere>
    <Sphere><Material>6</Material><Center>174</Center><Radius>0.2959</Radius></Sphere>
    <Sphere><Material>6</Material><Center>175</Center><Radius>0.2965</Radius></Sphere>
    <Sphere><Material>6</Material><Center>176</Center><Radius>0.2971</Radius></Sphere>
    <Sphere><Material>6</Material><Center>177</Center><Radius>0.2976</Radius></Sphere>
    <Sphere><Material>6</Material><Center>178</Center><Radius>0.2982</Radius></Sphere>
    <Sphere><Material>6</Material><Center>179</Center><Radius>0.2988</Radius></Sphere>
    <Sphere><Material>6</Material><Center>180</Center><Radius>0.2994</Radius></Sphere>
  </Objects>
</Scene>
