#include "trace/leaves.h"

#include <tbb/parallel_for.h>

#include "trace/clusters.h"

namespace glint {
namespace {

/// Triangles and spheres fill their leaves, since one ray is tried against a whole leaf of them in one step.
/// The other shapes are tried one by one, and cost more than a box of the hierarchy does.
constexpr std::size_t kOthersPerLeaf = 1;

/// About 50 microseconds of work, which is worth handing to another thread.
constexpr std::size_t kTrianglesPerTask = 4096;

template <typename Body>
void for_each_index(std::size_t count, std::size_t grain, const Body& body) {
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, count, grain), [&](const auto& range) {
    for (std::size_t i = range.begin(); i != range.end(); ++i) body(i);
  });
}

/// `viewpoint` is the largest coordinate that rays usually start from.
Bounds padded(const Bounds& bounds, float viewpoint) {
  constexpr float kRelativeError = 0x1p-20F;
  return bounds.grown(kRelativeError * (bounds.magnitude() + viewpoint));
}

Face make_face(const Scene& scene, std::uint32_t index, std::int32_t object, const Bounds& bounds) {
  const Vec3d area = area_normal(scene, scene.triangles[index]);
  const Vec3f normal = has_direction(area) ? narrow(area * (1 / length(area))) : Vec3f{};
  return {normal, dot(abs(normal), max(abs(bounds.lower), abs(bounds.upper))), object,
          static_cast<std::int32_t>(index)};
}

class LeafBuilder {
 public:
  explicit LeafBuilder(const Scene& scene)
      : scene_(scene),
        owners_(scene.triangles.size()),
        viewpoint_(static_cast<float>(farthest_camera(scene))) {}

  LeafSet build() && {
    add_meshes();
    scene_.shapes.for_each_kind([&](const auto& shapes) { add_shapes(shapes); });
    return std::move(set_);
  }

 private:
  void add_meshes() {
    set_.faces.resize(scene_.triangles.size());
    set_.corners.resize(kFloatsPerTriangle * scene_.triangles.size() + kWidestPacket);
    set_.of_mesh.resize(scene_.meshes.size());

    std::vector<float> viewpoints(set_.of_mesh.size());
    for (const Instance& instance : scene_.instances) {
      const float local = (viewpoint_ + largest(abs(instance.frame.origin))) *
                          instance.frame.magnification() *
                          std::max(1.0F, static_cast<float>(instance.frame.transform().skew()) / 2);
      viewpoints[instance.mesh] = std::max(viewpoints[instance.mesh], local);
    }
    std::vector<Mesh> in_place;
    for (std::size_t i = 0; i < scene_.meshes.size(); ++i) {
      if (scene_.meshes[i].instanced) {
        set_.of_mesh[i] = pack_meshes({&scene_.meshes[i], 1}, viewpoints[i]);
      } else {
        in_place.push_back(scene_.meshes[i]);
      }
    }
    set_.bounded = pack_meshes(in_place, viewpoint_);
    std::fill_n(&set_.corners[kFloatsPerTriangle * packed_], kWidestPacket, 0.0F);
  }

  BulkArray<ClusterItem> list_triangles(std::span<const Mesh> meshes) {
    std::size_t total = 0;
    for (const Mesh& mesh : meshes) total += mesh.count;
    BulkArray<ClusterItem> items(total);
    auto next = items.begin();
    for (const Mesh& mesh : meshes) {
      std::fill_n(owners_.begin() + mesh.first, mesh.count, mesh.object);
      for (std::uint32_t i = 0; i < mesh.count; ++i) (next++)->index = mesh.first + i;
    }
    for_each_index(total, kTrianglesPerTask, [&](std::size_t i) {
      items[i] = ClusterItem::of(triangle_bounds(scene_, scene_.triangles[items[i].index]), items[i].index);
    });
    return items;
  }

  BulkArray<Leaf> pack_meshes(std::span<const Mesh> meshes, float viewpoint) {
    BulkArray<ClusterItem> items = list_triangles(meshes);
    const std::vector<std::uint32_t> ends = form_clusters(items, kLargestLeaf);
    BulkArray<Leaf> leaves(ends.size());
    for_each_index(leaves.size(), kTrianglesPerTask / kLargestLeaf, [&](std::size_t i) {
      const std::uint32_t begin = i == 0 ? 0 : ends[i - 1];
      leaves[i] = pack_triangles({&items[begin], ends[i] - begin}, packed_ + begin, viewpoint);
    });
    packed_ += items.size();
    return leaves;
  }

  Leaf pack_triangles(std::span<const ClusterItem> cluster, std::size_t first, float viewpoint) {
    Bounds all = Bounds::nothing();
    for (std::size_t i = 0; i < cluster.size(); ++i) {
      const std::uint32_t index = cluster[i].index;
      const Bounds bounds = triangle_bounds(scene_, scene_.triangles[index]);
      all.include(bounds);
      set_.faces[first + i] = make_face(scene_, index, owners_[index], bounds);
      float* value = &set_.corners[kFloatsPerTriangle * first + i];
      for (const std::uint32_t corner : scene_.triangles[index]) {
        const Vec3f position = scene_.positions[corner];
        value[0] = position.x;
        value[cluster.size()] = position.y;
        value[2 * cluster.size()] = position.z;
        value += 3 * cluster.size();
      }
    }
    return {padded(all, viewpoint), static_cast<std::uint32_t>(first),
            static_cast<std::uint8_t>(cluster.size()), kTriangleKind};
  }

  template <typename Shape>
  void add_shapes(const std::vector<Shape>& shapes) {
    constexpr auto kKind = static_cast<std::uint8_t>(Shapes::kind_of<Shape>());
    if constexpr (std::is_same_v<Shape, Sphere>) {
      add_bounded(kKind, shapes, kLargestLeaf);
      add_bounding_spheres();
    } else if constexpr (Shape::kBounded) {
      add_bounded(kKind, shapes, kOthersPerLeaf);
    } else {
      add_unbounded(kKind, shapes.size());
    }
  }

  template <typename Shape>
  void add_bounded(std::uint8_t kind, const std::vector<Shape>& shapes, std::size_t per_leaf) {
    std::vector<ClusterItem> items(shapes.size());
    for (std::size_t i = 0; i < shapes.size(); ++i) {
      items[i] = ClusterItem::of(world_bounds(scene_, shapes[i]), i);
    }
    std::size_t next = 0;
    for (const std::uint32_t end : form_clusters(items, per_leaf)) {
      Leaf leaf{Bounds::nothing(), static_cast<std::uint32_t>(set_.members.size()),
                static_cast<std::uint8_t>(end - next), kind};
      for (; next < end; ++next) {
        set_.members.push_back(items[next].index);
        leaf.bounds.include(padded(world_bounds(scene_, shapes[items[next].index]), viewpoint_));
      }
      set_.bounded.push_back(leaf);
    }
  }

  /// The spheres must be the only members so far.
  void add_bounding_spheres() {
    set_.bounding_spheres.resize(kFloatsPerSphere * set_.members.size() + kWidestPacket);
    for (const Leaf& leaf : set_.bounded) {
      for (std::size_t i = 0; i < leaf.count && leaf.kind == Shapes::kind_of<Sphere>(); ++i) {
        const Sphere& sphere = scene_.shapes.of<Sphere>()[set_.members[leaf.first + i]];
        const Bounds bounds = padded(world_bounds(scene_, sphere), viewpoint_);
        const Vec3f center = bounds.center();
        const float radius =
            (sphere.placement.frame == kNone ? largest(bounds.size()) : length(bounds.size())) / 2;
        const std::array values{center.x, center.y, center.z, radius};
        for (std::size_t row = 0; row < values.size(); ++row) {
          set_.bounding_spheres[kFloatsPerSphere * leaf.first + row * leaf.count + i] = values[row];
        }
      }
    }
  }

  void add_unbounded(std::uint8_t kind, std::size_t count) {
    constexpr Bounds kEverywhere = Bounds::around({}, all_axes(kInfinity));
    for (std::uint32_t i = 0; i < count; ++i) {
      if (i % kLargestLeaf == 0) {
        set_.unbounded.push_back({kEverywhere, static_cast<std::uint32_t>(set_.members.size()), 0, kind});
      }
      ++set_.unbounded.back().count;
      set_.members.push_back(i);
    }
  }

  const Scene& scene_;
  BulkArray<std::int32_t> owners_;  ///< Each triangle's object.
  float viewpoint_;
  std::size_t packed_ = 0;  ///< Triangles so far.
  LeafSet set_;
};

}  // namespace

LeafSet build_leaves(const Scene& scene) { return LeafBuilder(scene).build(); }

Bounds bounds_of(std::span<const Leaf> leaves) {
  Bounds bounds = Bounds::nothing();
  for (const Leaf& leaf : leaves) bounds.include(leaf.bounds);
  return bounds;
}

}  // namespace glint
