// The public library, through its header and its shared object alone.
#include <thread>

#include "library/glint/glint.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

using ::testing::ThrowsMessage;

TEST(Library, RendersAViewAtItsOwnSizeOrAnother) {
  const Sandbox box;
  const Tracer tracer(box.write("a.xml", with(kMetu, "</Scene>", "<Odd/></Scene>")));
  EXPECT_EQ(tracer.view_count(), 1);
  EXPECT_THAT(tracer.warnings(), HasSubstr("a.xml:30:1: warning: the unknown element 'Odd'"));
  const Image image = tracer.render();
  EXPECT_EQ(std::pair(image.width, image.height), std::pair(9, 9));
  EXPECT_THAT(image.rgb, ::testing::ElementsAreArray(render(parse(kMetu)).bytes));
  EXPECT_EQ(tracer.render(0, 0, 18).width, 18);
  EXPECT_THAT(tracer.render(0, 1, 1).rgb, ::testing::ElementsAre(95, 55, 35));
}

TEST(Library, CopiesRenderAtOnceAndOutliveTheOriginal) {
  const Sandbox box;
  std::optional<Tracer> original(box.write("u.xml", kUppsala));
  const Image expected = original->render();
  std::array<Image, 3> images;
  {
    std::vector<std::jthread> threads;
    for (Image& image : images) threads.emplace_back([copy = *original, &image] { image = copy.render(); });
    original.reset();
  }
  for (const Image& image : images) EXPECT_TRUE(image.rgb == expected.rgb);
}

TEST(Library, SavesByTheNameAndSparesScenes) {
  const Sandbox box;
  const Image image{2, 1, {'a', 'b', 'c', 'd', 'e', 'f'}};
  save(image, box.path("p.ppm"));
  save(image, box.path("p.png"));
  EXPECT_EQ(box.read("p.ppm"), "P6\n2 1\n255\nabcdef");
  EXPECT_EQ(box.read("p.png").substr(1, 3), "PNG");
  EXPECT_THAT([&] { save(image, box.write("a.xml", kMetu)); },
              ThrowsMessage<Error>(HasSubstr("holds a scene")));
  EXPECT_EQ(box.read("a.xml"), kMetu);
}

TEST(Library, EveryFailureIsItsOwnError) {
  const Sandbox box;
  const Tracer tracer(box.write("a.xml", kMetu));
  const auto fails = [](const auto& call, const char* message) {
    EXPECT_THAT(call, ThrowsMessage<Error>(HasSubstr(message)));
  };
  fails([&] { Tracer(box.write("b.xml", with(kMetu, "2 3 4", "2 3 9"))); }, "b.xml:27:5: vertex 9");
  fails([&] { Tracer(box.path("none.xml")); }, "No such file");
  fails([&] { return tracer.render(1); }, "there is no view 1");
  fails([&] { return tracer.render(0, -1); }, "cannot be negative");
  fails([&] { return tracer.render(0, 70'000); }, "past the limit");
  fails([&] { save({2, 2, {0}}, box.path("p.ppm")); }, "three bytes for each pixel");
  fails([&] { save(tracer.render(), box.path("no/p.ppm")); }, "cannot write");
}

}  // namespace
}  // namespace glint::test
