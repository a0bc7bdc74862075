/// @file
/// One small scene in each markup format.
#pragma once

#include <string>

namespace glint::test {

/// A camera at the origin looks down -z at a sphere of radius 1 around (0, 0, -3), lit from the camera.
/// The picture, out.ppm, is 9 by 9. Each part stands on its own line, for tests of messages.
inline const std::string kMetu = R"(<Scene>
<BackgroundColor>10 20 30</BackgroundColor>
<MaxRecursionDepth>3</MaxRecursionDepth>
<Cameras><Camera id="1">
<Position>0 0 0</Position>
<Gaze>0 0 -1</Gaze>
<Up>0 1 0</Up>
<NearPlane>-1 1 -1 1</NearPlane>
<NearDistance>1</NearDistance>
<ImageResolution>9 9</ImageResolution>
<ImageName>out.ppm</ImageName>
</Camera></Cameras>
<Lights><AmbientLight>20 20 20</AmbientLight>
<PointLight id="1"><Position>0 0 0</Position><Intensity>400 400 400</Intensity></PointLight>
</Lights>
<Materials><Material id="1">
<AmbientReflectance>1 0.5 0</AmbientReflectance>
<DiffuseReflectance>0.5 0.2 0.1</DiffuseReflectance>
<SpecularReflectance>0.25 0.25 0.25</SpecularReflectance><PhongExponent>10</PhongExponent>
</Material></Materials>
<VertexData>0 0 -3
-4 -2 -1  4 -2 -1  0 -2 -9
</VertexData>
<Objects>
<Sphere id="1"><Material>1</Material><Center>1</Center><Radius>1</Radius></Sphere>
<Mesh id="1"><Material>1</Material><Faces>
2 3 4
</Faces></Mesh>
</Objects>
</Scene>
)";

inline const std::string kMetuJson = R"({"Scene": {
"BackgroundColor": "10 20 30",
"MaxRecursionDepth": 3,
"Cameras": {"Camera": {"_id": "1", "Position": "0 0 0", "Gaze": "0 0 -1", "Up": "0 1 0",
"NearPlane": "-1 1 -1 1", "NearDistance": 1, "ImageResolution": "9 9", "ImageName": "out.ppm"}},
"Lights": {"AmbientLight": "20 20 20", "PointLight": [{"Position": "0 0 0", "Intensity": "400 400 400"}]},
"Materials": {"Material": {"AmbientReflectance": "1 0.5 0", "DiffuseReflectance": "0.5 0.2 0.1",
"SpecularReflectance": "0.25 0.25 0.25", "PhongExponent": "10", "_id": 1}},
"VertexData": {"_data": "0 0 -3  -4 -2 -1  4 -2 -1  0 -2 -9", "_type": "xyz"},
"Objects": {"Sphere": {"Material": "1", "Center": 1, "Radius": 1},
"Mesh": [{"_id": "1", "Material": 1, "Faces": {"_data": "2 3 4"}}]}
}}
)";

/// The same view, down +z, of a red sphere.
inline const std::string kUppsala = R"(<scene>
<camera><location><vector x="0" y="0" z="0"/></location>
<sky><vector x="0" y="1" z="0"/></sky>
<look_at><vector x="0" y="0" z="1"/></look_at></camera>
<background><color red="0" green="0" blue="0.4"/></background>
<world>
<light><position><vector x="0" y="0" z="-1"/></position></light>
<sphere radius="1"><location><vector x="0" y="0" z="3"/></location>
<surface><finish diffuse="0.8" reflect="0"/>
<pigment><color red="1" green="0.25" blue="0"/></pigment></surface></sphere>
</world>
</scene>
)";

}  // namespace glint::test
