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

  void add(const Sphere& sphere) {
    add(sphere.center);
    add(sphere.radius);
  }

  void add(const Cone& cone) {
    add(cone.center - cone.axis * cone.half_height);
    add(cone.center + cone.axis * cone.half_height);
    // With room for the rounding of the ends.
    add(std::abs(cone.radius) + std::abs(cone.slope) * cone.half_height +
        0x1p-19F * cone.bounds().magnitude());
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
  LeafBuilder(const Scene& scene, Fit fit)
      : scene_(scene), fit_(fit), set_{.viewpoint = static_cast<float>(farthest_camera(scene))} {}

  LeafSet build() && {
    add_meshes();
    add_plain<Sphere>(kPlainSphereKind, kSphereRows, set_.sphere_rows);
    add_plain<Cone>(kPlainConeKind, kConeRows, set_.cone_rows);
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
        range.size(), kFanOut, bounds,
        [&](std::span<const std::uint32_t> numbers, std::uint32_t first) {
          return pack_triangles(TriangleRange::Cursor(range), numbers, before + first, viewpoint);
        },
        fit_);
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

  /// Whether the shape goes into a leaf's rows.
  template <typename Shape>
  [[nodiscard]] bool is_plain(const Shape& shape) const {
    // A few cones are best culled by their own boxes.
    constexpr std::size_t kFewestConesToPack = 64;
    const bool has_rows =
        std::is_same_v<Shape, Sphere> ||
        (std::is_same_v<Shape, Cone> && scene_.shapes.of<Cone>().size() >= kFewestConesToPack);
    return has_rows && shape.placement.frame == kNone &&
           (scene_.cuts.empty() || scene_.objects[shape.placement.object].cut == kNone);
  }

  template <typename Shape>
  void add_plain(std::uint8_t kind, std::size_t rows_each, BulkArray<float>& rows) {
    const std::vector<Shape>& shapes = scene_.shapes.of<Shape>();
    std::vector<std::uint32_t> plain;
    for (std::uint32_t i = 0; i < shapes.size(); ++i) {
      if (is_plain(shapes[i])) plain.push_back(i);
    }
    if (plain.empty()) return;
    allocate_rows(rows, rows_each * plain.size());
    const auto pack = [&](std::span<const std::uint32_t> numbers, std::uint32_t first) {
      Bounds all = Bounds::nothing();
      float* top = &rows[rows_each * first];
      for (const std::uint32_t number : numbers) {
        const Shape& shape = shapes[plain[number]];
        ColumnWriter(top++, numbers.size(), shape.placement.object, plain[number]).add(shape);
        all.include(shape.bounds());
      }
      return Leaf{padded(all, set_.viewpoint), first, static_cast<std::uint8_t>(numbers.size()), kind};
    };
    // Beside the time that it takes to read each of these shapes, a tight fit costs nothing.
    const BulkArray<Leaf> leaves = cluster<Leaf>(
        plain.size(), kFanOut, [&](std::uint32_t number) { return shapes[plain[number]].bounds(); }, pack,
        Fit::kTight);
    set_.bounded.insert(set_.bounded.end(), leaves.begin(), leaves.end());
  }

  template <typename Shape>
  void add_one_by_one(const std::vector<Shape>& shapes) {
    if constexpr (requires { Shape::kHasNoSurface; }) return;
    constexpr auto kKind = static_cast<std::uint8_t>(Shapes::kind_of<Shape>());
    for (std::uint32_t i = 0; i < shapes.size(); ++i) {
      if (is_plain(shapes[i])) continue;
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
  Fit fit_;
  std::uint32_t packed_ = 0;  ///< Triangles so far.
  LeafSet set_;
};

}  // namespace

Bounds padded(const Bounds& bounds, float viewpoint) {
  constexpr float kRelativeError = 0x1p-20F;
  return bounds.grown(kRelativeError * (bounds.magnitude() + viewpoint));
}

LeafSet build_leaves(const Scene& scene, Fit fit) { return LeafBuilder(scene, fit).build(); }

BulkArray<LeafGroup> group_leaves(std::span<const Leaf> leaves, std::size_t most, Fit fit) {
  const auto gather = [&](std::span<const std::uint32_t> members, std::uint32_t /*first*/) {
    LeafGroup group;
    for (const std::uint32_t member : members) group.push_back(leaves[member]);
    return group;
  };
  return cluster<LeafGroup>(
      leaves.size(), most, [&](std::uint32_t i) { return leaves[i].bounds; }, gather, fit);
}

Bounds bounds_of(std::span<const Leaf> leaves) {
  Bounds bounds = Bounds::nothing();
  for (const Leaf& leaf : leaves) bounds.include(leaf.bounds);
  return bounds;
}

}  // namespace glint
