/// @file
/// The shapes that the kernels find by iteration. Here they are found by brute force, with no use of their
/// trees.
#pragma once

#include <vector>

#include "scene/scene.h"
#include "tests/reference/ray.h"

namespace glint::reference {

double field_of(const BlobComponent& component, Vec3d point);

std::vector<Root> roots(const Scene& scene, const Blob& blob, const Ray& ray);
std::vector<Root> roots(const Scene& scene, const Superellipsoid& shape, const Ray& ray);
std::vector<Root> roots(const Scene& scene, const Prism& prism, const Ray& ray);
std::vector<Root> roots(const Scene& scene, const Revolution& shape, const Ray& ray);
std::vector<Root> roots(const Scene& scene, const SphereSweep& sweep, const Ray& ray);
/// Its function may only do arithmetic, and its container must be closed.
std::vector<Root> roots(const Scene& scene, const Isosurface& shape, const Ray& ray);
/// With the normals of its triangles.
std::vector<Root> roots(const Scene& scene, const HeightField& field, const Ray& ray);
std::vector<Root> roots(const Scene& scene, const Polynomial& shape, const Ray& ray);
/// Those of the mesh's triangles.
std::vector<Root> roots(const Scene& scene, const MeshInterior& mesh, const Ray& ray);

}  // namespace glint::reference
