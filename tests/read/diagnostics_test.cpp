// The form of messages, and input that is meant to do harm.
#include "tests/fuzz/exercise.h"
#include "tests/support/files.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

TEST(Diagnostics, AMessageQuotesTheLineAndPointsAtTheColumn) {
  EXPECT_EQ(errors_of(with(kMetu, "<Up>0 1 0", "\t<Up>0 x 0")),
            "scene:7:8: 'x' is not a number\n    <Up>0 x 0</Up>\n          ^\n");
}

TEST(Diagnostics, ALongLineIsShortenedAndControlCharactersAreEscaped) {
  const std::string message =
      errors_of(repeated("sphere { 0, 1 } ", 100) + "\x1b[2J \xC2\x9B " + repeated("z ", 100));
  EXPECT_THAT(message, HasSubstr("found '\\x1b'\n    ...sphere"));
  EXPECT_THAT(message, HasSubstr("} \\x1b[2J \\xc2\\x9b z"));
  EXPECT_THAT(message, HasSubstr("...\n" + std::string(4 + 3 + 48, ' ') + "^\n"));
}

TEST(Diagnostics, CheckingReportsEveryProblemUpToALimit) {
  const std::string metu =
      with(with(with(kMetu, "<Up>0 1 0", "<Up>0 0 0"), "400 400 400", "-1 0 0"), "<Center>1", "<Center>9");
  EXPECT_THAT(errors_of(metu, "scene", 50),
              ::testing::AllOf(HasSubstr("scene:7:"), HasSubstr("scene:14:"), HasSubstr("scene:25:")));
  EXPECT_THAT(
      errors_of("julia_fractal { }\nsphere { 0, 1 finish { subsurface { } } }\nbox { 0 }", "scene", 50),
      ::testing::AllOf(HasSubstr("scene:1:"), HasSubstr("scene:2:"), HasSubstr("scene:3:")));
  EXPECT_THAT(errors_of(repeated("box { 0 }\n", 99), "scene", 50),
              ::testing::EndsWith("scene:50:9: note: stopping after 50 errors\n"));
}

TEST(Diagnostics, OneErrorCausesNoOthers) {
  const std::string instanced = with(kMetu, "</Objects>",
                                     "<MeshInstance id='2' baseMeshId='1'/><MeshInstance "
                                     "baseMeshId='2'/><MeshInstance baseMeshId='2'/></Objects>");
  for (const auto& [from, to] : {std::pair{"</Mesh>", "<Textures>1</Textures></Mesh>"},
                                 {"<Mesh ", "<Mesh shadingMode='x' "},
                                 {"baseMeshId='1'", "baseMeshId='7'"},
                                 {"baseMeshId='1'", "baseMeshId='2'"},
                                 {"<VertexData>0 0 -3", "<VertexData type='uv'>"}}) {
    const std::string messages = errors_of(with(instanced, from, to), "scene", 50);
    EXPECT_EQ(std::count(messages.begin(), messages.end(), '^'), 1) << messages;
  }
}

TEST(Diagnostics, AFileThatIsNoSceneIsToldSo) {
  for (const std::string& text :
       {std::string("\x89PNG\0\0", 6), std::string("# Notes\nBuy milk."), std::string("P3 1 1 255 0 0 0"),
        std::string("<html/>"), std::string("{\"name\": 1}"), std::string("{}")}) {
    EXPECT_THAT(errors_of(text), HasSubstr("is not a scene: Glint reads METU's XML and JSON, Uppsala's"));
  }
  EXPECT_THAT(errors_of("spere { 0, 1 pigment { rgb 1 } }"), HasSubstr("the nearest keyword is 'sphere'"));
}

TEST(Diagnostics, ExternalEntitiesAreNeverLoaded) {
  const Sandbox box;
  const std::string doctype = "<!DOCTYPE Scene [<!ENTITY one SYSTEM '" + box.write("one.txt", "1") + "'>]>";
  EXPECT_THAT(errors_of(doctype + with(kMetu, "<Radius>1", "<Radius>&one;")),
              HasSubstr("scene:25:64: external entities are never loaded"));
  EXPECT_THAT(errors_of("<!DOCTYPE Scene SYSTEM 'x.dtd'>" + with(kMetu, "<Radius>1", "<Radius>1&zero;")),
              HasSubstr("scene:25:65: the entity 'zero' is not defined"));
}

TEST(Diagnostics, EntitiesThatMultiplyAreRefused) {
  std::string doctype = "<!DOCTYPE Scene [<!ENTITY e0 '" + repeated("1 1 1 ", 99) + "'>";
  for (int i = 1; i < 10; ++i) {
    doctype +=
        "<!ENTITY e" + std::to_string(i) + " '" + repeated("&e" + std::to_string(i - 1) + ";", 10) + "'>";
  }
  EXPECT_THAT(errors_of(doctype + "]>" + with(kMetu, "2 3 4", "&e9;")),
              HasSubstr("scene:27:1: broken XML: limit on input amplification"));
}

TEST(Diagnostics, EveryBeginningOfAFileIsRefusedAsCutShort) {
  for (const std::string& text : {kMetu, kMetuJson, kUppsala}) {
    for (std::size_t size = 1; size + 1 < text.size(); size += 3) {
      ASSERT_THAT(errors_of(text.substr(0, size)), HasSubstr("cut short")) << size;
    }
  }
}

std::string parser_of(const std::filesystem::path& file) {
  const std::string name = file.filename();
  return name.substr(0, name.find('-'));
}

TEST(Fuzzing, InputsThatOnceFoundAFaultAreHandled) {
  for (const auto& entry : std::filesystem::directory_iterator(GLINT_SOURCE_DIR "/tests/fuzz/findings")) {
    EXPECT_NO_THROW(fuzz::exercise(parser_of(entry), read_file(entry))) << entry;
  }
}

TEST(Fuzzing, TheSeedsAreAcceptedAndRender) {
  for (const auto& entry : std::filesystem::directory_iterator(GLINT_SOURCE_DIR "/tests/fuzz/seeds")) {
    EXPECT_TRUE(fuzz::exercise(parser_of(entry), read_file(entry))) << entry;
  }
}

}  // namespace
}  // namespace glint::test
