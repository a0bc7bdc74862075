// The search kernels on their own, on every instruction set.
#include <memory>
#include <utility>

#include "kernels/kernels.h"
#include "read/lowering.h"
#include "tests/reference/intersect.h"
#include "tests/support/random_scene.h"
#include "tests/support/scenes.h"
#include "trace/world.h"

namespace glint::test {
namespace {

using reference::Ray;

/// Stands between the kernels and the BVH, and sees how many rays come to a leaf at once.
class WatchedHierarchy final : public Bvh, public LeafVisitor {
 public:
  explicit WatchedHierarchy(const Bvh* real) : real_(real) {}

  void traverse(RayQuery& query) const override {
    width_ = query.width;
    kernels_ = std::exchange(query.visitor, const_cast<WatchedHierarchy*>(this));
    real_->traverse(query);
    query.visitor = kernels_;
  }

  void traverse(LoneQuery& query, Goal goal, LoneVisitor& visitor) const override {
    real_->traverse(query, goal, visitor);
  }

  std::ptrdiff_t most_lanes = 0;

 private:
  void visit(const LeafGroup& group, const std::int32_t* lanes, std::int32_t instance) override {
    most_lanes = std::max(most_lanes, std::count(lanes, lanes + width_, -1));
    kernels_->visit(group, lanes, instance);
  }

  const Bvh* real_;
  mutable LeafVisitor* kernels_ = nullptr;
  mutable std::size_t width_ = 0;
};

/// The hits, and their outward normals.
struct Found : HitBatch {
  VectorColumn normal;
};

/// Sends rays through find_hits and find_surfaces.
class Caster {
 public:
  Caster(const Scene& scene, Isa isa, std::optional<Isa> embree_isa = {})
      : world_(scene, embree_isa.value_or(isa)), kernels_(kernels_for(isa)) {
    geometry_.bvh = &watched_;
    geometry_.needs.textures = true;  // So that the outward normals are kept.
    work_->geometry = &geometry_;
  }

  [[nodiscard]] std::ptrdiff_t most_lanes_at_a_leaf() const { return watched_.most_lanes; }

  /// The slots past the rays hold NaNs, which idle lanes must ignore.
  const Found& cast(const std::vector<Ray>& rays) {
    constexpr std::int32_t kStale = 12345;
    work_->hits.object.fill(kStale);
    work_->hits.distance.fill(kStale);
    batch_->count = rays.size();
    for (std::size_t i = 0; i < kBatchSize; ++i) {
      batch_->origin.set(i, i < rays.size() ? narrow(rays[i].origin) : all_axes(std::nanf("")));
      batch_->direction.set(i, i < rays.size() ? narrow(rays[i].direction) : all_axes(std::nanf("")));
    }
    kernels_.find_hits(*work_, *batch_);
    kernels_.find_surfaces(*work_, *batch_);
    *found_ = {work_->hits, work_->parameters.outward};
    return *found_;
  }

 private:
  World world_;
  const Kernels& kernels_;
  Geometry geometry_ = world_.geometry();
  WatchedHierarchy watched_{geometry_.bvh};
  std::unique_ptr<Found> found_ = std::make_unique<Found>();
  std::unique_ptr<Workspace> work_ = std::make_unique<Workspace>();
  std::unique_ptr<RayBatch> batch_ = std::make_unique<RayBatch>();
};

Ray ray_toward(Vec3d origin, Vec3d target) {
  return {widen(narrow(origin)), widen(narrow(unit(target - origin)))};
}

Scene scene_of(Kind kind, int shapes, Rng& rng) {
  Scene scene = empty_stage();
  scene.materials.emplace_back();
  for (int i = 0; i < shapes; ++i) add_random_shape(scene, kind, 0, rng);
  return scene;
}

bool agree(const Found& hits, std::size_t i, const std::optional<reference::Hit>& expected) {
  if (!expected || hits.object[i] != expected->object) return !expected && hits.object[i] == kNone;
  return std::abs(hits.distance[i] - expected->distance) < 1e-4 * (1 + expected->distance) &&
         length(widen(hits.normal[i]) - expected->normal) < 2e-3;
}

class EachKind : public ::testing::TestWithParam<int> {};

TEST_P(EachKind, AgreesWithTheReferenceWithAndWithoutAHierarchy) {
  const auto kind = static_cast<Kind>(GetParam());
  const int many = kind <= Kind::kSphere ? 2600 : (kind < Kind::kDifference ? 200 : 20);
  for (const int shapes : {12, many}) {
    Rng rng(GetParam());
    const Scene scene = scene_of(kind, shapes, rng);
    // The first half come from one point, as camera rays do, and the rest from anywhere.
    std::vector<Ray> rays;
    std::vector<std::optional<reference::Hit>> expected;
    while (rays.size() < kBatchSize - 3) {
      const Vec3d origin = rays.size() < kBatchSize / 2 ? Vec3d{0, 0, 120} : rng.point(5);
      const Ray ray = ray_toward(origin, rng.point(4));
      const auto hit = reference::nearest_hit(scene, ray);
      if (!hit && rng.below(8) != 0) continue;
      rays.push_back(ray);
      expected.push_back(hit);
    }
    for (const Isa isa : all_isas()) {
      Caster caster(scene, isa);
      const Found& hits = caster.cast(rays);
      int wrong = 0;
      for (std::size_t i = 0; i < rays.size(); ++i) wrong += agree(hits, i, expected[i]) ? 0 : 1;
      EXPECT_LE(wrong, 1) << shapes << " shapes on " << name_of(isa) << "; one ray may graze an edge";
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Intersection, EachKind, ::testing::Range(0, static_cast<int>(Kind::kCount)),
                         [](const auto& each) { return kKindNames[each.param]; });

TEST(Intersection, PartlyFilledPacketsFindTheSameHitsAndNoMore) {
  Rng rng(1);
  const Scene scene = scene_of(Kind::kBox, 300, rng);
  std::vector<Ray> rays(33);
  for (Ray& ray : rays) ray = ray_toward({0, 0, 12}, rng.point(3));
  for (const Isa isa : all_isas()) {
    Caster caster(scene, isa);
    const Found full = caster.cast(rays);
    for (int count = 1; count < 33; ++count) {
      const Found& hits = caster.cast({rays.begin(), rays.begin() + count});
      EXPECT_TRUE(std::equal(hits.distance.begin(), hits.distance.begin() + count, full.distance.begin()));
      for (std::size_t i = count; i % kernels_for(isa).lanes != 0; ++i) EXPECT_EQ(hits.object[i], kNone);
    }
  }
}

TEST(Intersection, AnEmbreeWithNarrowerPacketsFindsTheSameHits) {
  if (kernels_for(best_isa()).lanes <= 4)
    GTEST_SKIP() << "this machine has no packets that Embree could narrow";
  Rng rng(4);
  const Scene scene = random_scene(4, 400);
  std::vector<Ray> rays(100);
  for (Ray& ray : rays) ray = ray_toward({0, 0, 12}, rng.point(1.5));
  Caster native(scene, best_isa());
  Caster narrow_embree(scene, best_isa(), Isa::kBaseline);
  const Found& expected = native.cast(rays);
  const Found& hits = narrow_embree.cast(rays);
  for (std::size_t i = 0; i < rays.size(); ++i) {
    EXPECT_EQ(std::pair(hits.object[i], hits.distance[i]),
              std::pair(expected.object[i], expected.distance[i]));
  }
  EXPECT_GT(native.most_lanes_at_a_leaf(), 4);
  EXPECT_THAT(narrow_embree.most_lanes_at_a_leaf(), ::testing::AllOf(::testing::Ge(1), ::testing::Le(4)));
}

/// A crumpled sheet of 2·side² triangles.
Scene sheet(int side, Vec3d center, Rng& rng) {
  Scene scene = scene_of(Kind::kTriangle, 0, rng);
  const auto columns = static_cast<std::uint32_t>(side + 1);
  for (int y = 0; y <= side; ++y) {
    for (int x = 0; x <= side; ++x) {
      scene.positions.push_back(narrow(center + Vec3d{x * 0.37, y * 0.41, 0} + rng.point(0.05)));
    }
  }
  for (std::uint32_t i = 0; i + columns < scene.positions.size(); ++i) {
    if (i % columns == columns - 1) continue;
    scene.triangles.push_back({i, i + 1, i + columns + 1});
    scene.triangles.push_back({i, i + columns + 1, i + columns});
  }
  scene.meshes.push_back({add_object(scene, {}), 0, static_cast<std::uint32_t>(scene.triangles.size())});
  return scene;
}

TEST(Intersection, NoRaySlipsThroughSharedEdgesOrCorners) {
  constexpr int kSide = 40;
  for (const Vec3d center : {Vec3d{}, Vec3d{3000, -2000, 1000}}) {
    Rng rng(2);
    const Scene scene = sheet(kSide, center, rng);
    for (const Isa isa : all_isas()) {
      Caster caster(scene, isa);
      for (int round = 0; round < 20; ++round) {
        std::vector<Ray> rays(kBatchSize);
        for (Ray& ray : rays) {
          const int row = 2 + rng.below(kSide - 4);
          const int corner = row * (kSide + 1) + 2 + rng.below(kSide - 4);
          const Vec3d from = widen(scene.positions[corner]);
          const Vec3d to = widen(scene.positions[corner + std::array{1, kSide + 1, kSide + 2}[rng.below(3)]]);
          const Vec3d target = from + (to - from) * (rng.flip() ? 0 : rng.number(0, 1));
          ray = ray_toward(target + Vec3d{0, 0, 9} + rng.point(3), target);
        }
        const Found& hits = caster.cast(rays);
        ASSERT_EQ(std::count(hits.object.begin(), hits.object.begin() + kBatchSize, kNone), 0)
            << name_of(isa);
      }
    }
  }
}

TEST(Intersection, EachShapeKnowsItsInside) {
  for (const auto& [shape, inside, outside] :
       {std::tuple{"sphere { 0, 1 scale <2, 1, 1>", Vec3f{1.9F, 0, 0}, Vec3f{0, 1.1F, 0}},
        {"box { 0, 1 rotate 45 * z", {0, 1.3F, 0.5F}, {0.9F, 0.1F, 0.5F}},
        {"cone { 0, 1, y, 0", {0.4F, 0.5F, 0}, {0.6F, 0.5F, 0}},
        {"cylinder { 0, y, 1", {0, 0.9F, 0.9F}, {0, 1.1F, 0}},
        {"plane { y, 1", {5, 0.9F, 5}, {0, 1.1F, 0}},
        {"quadric { <1, 0, 1>, 0, -y, 0", {1, 1.1F, 0}, {1, 0.9F, 0}},
        {"quadric { -1, 0, 0, 1", {2, 0, 0}, {0, 0, 0}}}) {
    const Scene scene = parse(shape + std::string(" pigment { rgbt 1 } }"));
    for (const Isa isa : all_isas()) {
      EXPECT_EQ(kernels_for(isa).solids_around(scene, inside), SolidStack{0}) << shape;
      EXPECT_EQ(kernels_for(isa).solids_around(scene, outside), SolidStack{}) << shape;
    }
  }
}

TEST(Intersection, RaysAlongACylindersAxisAndFromInsideIt) {
  const Scene scene = parse("cylinder { <0, 0, -2>, <0, 0, 2>, 1 }");
  const std::vector<Ray> rays{
      {{0, 0, 5}, {0, 0, -1}}, {{0.5, 0, 0}, {0, 0, 1}}, {{0, 0, 0}, {1, 0, 0}}, {{1.5, 0, 5}, {0, 0, -1}}};
  for (const Isa isa : all_isas()) {
    Caster caster(scene, isa);
    const Found& hits = caster.cast(rays);
    EXPECT_FLOAT_EQ(hits.distance[0], 3);
    EXPECT_EQ(hits.normal[0], (Vec3f{0, 0, 1}));
    EXPECT_FLOAT_EQ(hits.distance[1], 2);
    EXPECT_FLOAT_EQ(hits.distance[2], 1);
    EXPECT_EQ(hits.normal[2], (Vec3f{1, 0, 0}));
    EXPECT_EQ(hits.object[3], kNone);
  }
}

TEST(Intersection, TheFirstOfTwoCoincidentShapesWins) {
  const Scene scene = parse(repeated("sphere { 0, 1 }", 2500));
  for (const Isa isa : all_isas()) EXPECT_EQ(Caster(scene, isa).cast({{{0, 0, 5}, {0, 0, -1}}}).object[0], 0);
}

// Debian's Embree aborts on any of these.
TEST(Intersection, RaysThatAreNotFiniteMissAndSpareTheirNeighbours) {
  Rng rng(3);
  const Scene scene = scene_of(Kind::kInstance, 30, rng);
  const Ray good = ray_toward({0, 0, 12}, widen(scene.instances[0].frame.origin));
  ASSERT_TRUE(reference::nearest_hit(scene, good));
  const double nan = std::nan("");
  const std::vector<Ray> rays{{{nan, 0, 12}, {0, 0, -1}},
                              good,
                              {{0, 0, 12}, {0, nan, -1}},
                              {{0, 0, 1e20}, {0, 0, -1}},
                              {{0, 0, 12}, {0, 0, -kInfinity}}};
  for (const Isa isa : all_isas()) {
    Caster caster(scene, isa);
    const Found& hits = caster.cast(rays);
    for (std::size_t i = 0; i < rays.size(); ++i) EXPECT_EQ(hits.object[i] != kNone, i == 1) << i;
  }
}

}  // namespace
}  // namespace glint::test
