#include "trace/leaves.h"

#include <bit>
#include <utility>

#include "trace/clusters.h"

namespace glint {
namespace {

/// Writes one shape's column of a leaf's rows.
class ColumnWriter {
 public:
  ColumnWriter(float* top, std::size_t shapes, std::int32_t object, std::uint32_t index)
      : next_(top), stride_(shapes) {
    add(std::bit_cast<float>(object));
    add(std::bit_cast<float>(index));
  }

  void add(float value) {
    *next_ = value;
    next_ += stride_;
  }

  void add(Vec3f point) {
    add(point.x);
    add(point.y);
    add(point.z);
  }

 private:
  float* next_;
  std::size_t stride_;
};

/// The triangles of some meshes, numbered through.
class TriangleRange {
 public:
  explicit TriangleRange(std::span<const Mesh> meshes) : meshes_(meshes) {
    for (const Mesh& mesh : meshes) starts_.push_back(starts_.back() + mesh.count);
  }

  [[nodiscard]] std::uint32_t size() const { return starts_.back(); }

  /// Finds triangles one after another, which are mostly in the same mesh. It belongs to one thread.
  class Cursor {
   public:
    explicit Cursor(const TriangleRange& range) : range_(&range) {}

    /// Returns the index in Scene::triangles.
    std::uint32_t seek(std::uint32_t number) {
      if (number - start_ >= mesh_.count) {
        const auto next = std::upper_bound(range_->starts_.begin(), range_->starts_.end(), number);
        start_ = next[-1];
        mesh_ = range_->meshes_[next - 1 - range_->starts_.begin()];
      }
      return mesh_.first + number - start_;
    }

    [[nodiscard]] std::int32_t object() const { return mesh_.object; }

   private:
    const TriangleRange* range_;
    std::uint32_t start_ = 0;
    Mesh mesh_;
  };

 private:
  std::span<const Mesh> meshes_;
  std::vector<std::uint32_t> starts_{0};
};

class LeafBuilder {
 public:
  explicit LeafBuilder(const Scene& scene)
      : scene_(scene), set_{.viewpoint = static_cast<float>(farthest_camera(scene))} {}

  LeafSet build() && {
    add_meshes();
    add_plain_spheres();
    scene_.shapes.for_each_kind([&](const auto& shapes) { add_one_by_one(shapes); });
    return std::move(set_);
  }

 private:
  /// A packet that is read from the last row runs past its end.
  static void allocate_rows(BulkArray<float>& rows, std::size_t size) {
    rows.resize(size + kWidestPacket);
    std::fill_n(&rows[size], kWidestPacket, 0.0F);
  }

  void add_meshes() {
    allocate_rows(set_.triangle_rows, kTriangleRows * scene_.triangles.size());
    set_.of_mesh.resize(scene_.meshes.size());

    std::vector<float> viewpoints(set_.of_mesh.size());
    for (const Instance& instance : scene_.instances) {
      const Frame& frame = instance.frame;
      const float local = (set_.viewpoint + largest(abs(frame.origin))) * frame.magnification() *
                          std::max(1.0F, static_cast<float>(frame.transform().skew()) / 2);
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
    set_.bounded = pack_meshes(in_place, set_.viewpoint);
  }

  BulkArray<Leaf> pack_meshes(std::span<const Mesh> meshes, float viewpoint) {
    const TriangleRange range(meshes);
    const std::uint32_t before = std::exchange(packed_, packed_ + range.size());
    assert(packed_ <= scene_.triangles.size());
    const auto bounds = [&, cursor = TriangleRange::Cursor(range)](std::uint32_t number) mutable {
      return triangle_bounds(scene_, scene_.triangles[cursor.seek(number)]);
    };
    return cluster<Leaf>(
        range.size(), kFanOut, bounds, [&](std::span<const std::uint32_t> numbers, std::uint32_t first) {
          return pack_triangles(TriangleRange::Cursor(range), numbers, before + first, viewpoint);
        });
  }

  Leaf pack_triangles(TriangleRange::Cursor cursor, std::span<const std::uint32_t> numbers,
                      std::uint32_t first, float viewpoint) {
    Bounds all = Bounds::nothing();
    float* top = &set_.triangle_rows[kTriangleRows * first];
    for (const std::uint32_t number : numbers) {
      const std::uint32_t index = cursor.seek(number);
      ColumnWriter column(top++, numbers.size(), cursor.object(), index);
      for (const std::uint32_t corner : scene_.triangles[index]) {
        const Vec3f position = scene_.positions[corner];
        column.add(position);
        all.include(position);
      }
    }
    return {padded(all, viewpoint), first, static_cast<std::uint8_t>(numbers.size()), kTriangleKind};
  }

  [[nodiscard]] bool is_plain(const Sphere& sphere) const {
    return sphere.placement.frame == kNone &&
           (scene_.cuts.empty() || scene_.objects[sphere.placement.object].cut == kNone);
  }

  void add_plain_spheres() {
    const std::vector<Sphere>& spheres = scene_.shapes.of<Sphere>();
    std::vector<std::uint32_t> plain;
    for (std::uint32_t i = 0; i < spheres.size(); ++i) {
      if (is_plain(spheres[i])) plain.push_back(i);
    }
    allocate_rows(set_.sphere_rows, kSphereRows * plain.size());
    const auto pack = [&](std::span<const std::uint32_t> numbers, std::uint32_t first) {
      Bounds all = Bounds::nothing();
      float* top = &set_.sphere_rows[kSphereRows * first];
      for (const std::uint32_t number : numbers) {
        const Sphere& sphere = spheres[plain[number]];
        ColumnWriter column(top++, numbers.size(), sphere.placement.object, plain[number]);
        column.add(sphere.center);
        column.add(sphere.radius);
        all.include(sphere.bounds());
      }
      return Leaf{padded(all, set_.viewpoint), first, static_cast<std::uint8_t>(numbers.size()),
                  kPlainSphereKind};
    };
    const BulkArray<Leaf> leaves = cluster<Leaf>(
        plain.size(), kFanOut, [&](std::uint32_t number) { return spheres[plain[number]].bounds(); }, pack);
    set_.bounded.insert(set_.bounded.end(), leaves.begin(), leaves.end());
  }

  template <typename Shape>
  void add_one_by_one(const std::vector<Shape>& shapes) {
    constexpr auto kKind = static_cast<std::uint8_t>(Shapes::kind_of<Shape>());
    for (std::uint32_t i = 0; i < shapes.size(); ++i) {
      if constexpr (std::is_same_v<Shape, Sphere>) {
        if (is_plain(shapes[i])) continue;
      }
      Bounds bounds = uncut_bounds(scene_, shapes[i].placement.object);
      if constexpr (Shape::kBounded) bounds = bounds.within(world_bounds(scene_, shapes[i]));
      if (bounds.is_empty()) continue;
      if (bounds.is_finite()) {
        set_.bounded.push_back({padded(bounds, set_.viewpoint), i, 1, kKind});
      } else {
        set_.unbounded.push_back({Bounds::everything(), i, 1, kKind});
      }
    }
  }

  const Scene& scene_;
  std::uint32_t packed_ = 0;  ///< Triangles so far.
  LeafSet set_;
};

}  // namespace

Bounds padded(const Bounds& bounds, float viewpoint) {
  constexpr float kRelativeError = 0x1p-20F;
  return bounds.grown(kRelativeError * (bounds.magnitude() + viewpoint));
}

LeafSet build_leaves(const Scene& scene) { return LeafBuilder(scene).build(); }

BulkArray<LeafGroup> group_leaves(std::span<const Leaf> leaves, std::size_t most) {
  const auto gather = [&](std::span<const std::uint32_t> members, std::uint32_t /*first*/) {
    LeafGroup group;
    for (const std::uint32_t member : members) group.push_back(leaves[member]);
    return group;
  };
  return cluster<LeafGroup>(
      leaves.size(), most, [&](std::uint32_t i) { return leaves[i].bounds; }, gather);
}

Bounds bounds_of(std::span<const Leaf> leaves) {
  Bounds bounds = Bounds::nothing();
  for (const Leaf& leaf : leaves) bounds.include(leaf.bounds);
  return bounds;
}

}  // namespace glint
