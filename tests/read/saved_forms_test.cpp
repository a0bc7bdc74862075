// A random scene, saved as people save files and read in chunks of random size, gives the same Scene.
#include <fmt/format.h>

#include <functional>

#include "base/text.h"
#include "read/read_scene.h"
#include "tests/support/random_scene.h"
#include "tests/support/sample_meshes.h"
#include "tests/support/scenes.h"

namespace glint::test {
namespace {

class ChoppySource final : public ByteSource {
 public:
  ChoppySource(std::string_view bytes, int longest, Rng& rng) : rest_(bytes), longest_(longest), rng_(rng) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count =
        rest_.copy(buffer.data(), std::min<std::size_t>(buffer.size(), 1 + rng_.below(longest_)));
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
  int longest_;
  Rng& rng_;
};

/// What stays the same however a file is saved.
Scene without_places(Scene scene) {
  for (Camera& camera : scene.cameras) camera.location = camera.name_location = {};
  for (Light& light : scene.lights) light.location = {};
  for (Object& object : scene.objects) object.location = {};
  return scene;
}

std::string random_triple(Rng& rng, std::string_view gap) {
  const Vec3d p = rng.point(9);
  return fmt::format("{1:.{4}f}{0}{2:.3e}{0}{3:.1f}", gap, p.x, p.y, p.z, rng.below(17));
}

/// Long enough, at times, for its lists to be split between tasks.
std::string random_metu(Rng& rng, bool json) {
  const int count = 1 + rng.below(rng.flip() ? 20 : 4000);
  const char* const line_end = json || rng.flip() ? " " : "\n";
  std::string vertices;
  std::string faces;
  for (int i = 0; i < count; ++i) {
    vertices += random_triple(rng, " ") + line_end;
    faces +=
        fmt::format("{} {} {}{}", 1 + rng.below(count), 1 + rng.below(count), 1 + rng.below(count), line_end);
  }
  return with(with(json ? kMetuJson : kMetu, "2 3 4", faces + "2 3 4"), "-4 -2 -1", vertices + "-4 -2 -1");
}

std::string random_uppsala(Rng& rng) {
  std::string spheres;
  for (int i = rng.below(9); i >= 0; --i) {
    const Vec3d p = rng.point(9);
    spheres += fmt::format(
        "<sphere radius=\"1\"><location><vector x=\"{}\" y=\"{}\" z=\"{}\"/></location></sphere>\n", p.x, p.y,
        p.z);
  }
  return with(kUppsala, "</world>", spheres + "</world>");
}

std::string random_pov(Rng& rng) {
  std::string text = "// A comment ends with its line.\n";
  for (int i = rng.below(9); i >= 0; --i) {
    text += "sphere { <" + random_triple(rng, ", ") + ">, 1 pigment { rgb 0.5 } } // @\n";
  }
  return text;
}

using Form = std::function<std::string(const std::string&)>;

Form replacing(const std::string& from, const std::string& to) {
  return [=](const std::string& text) { return with_all(text, from, to); };
}

Form prefixed(const std::string& start) {
  return [=](const std::string& text) { return start + text; };
}

Form utf16(bool big_endian, bool marked) {
  return [=](const std::string& text) {
    std::string wide = marked ? (big_endian ? "\xFE\xFF" : "\xFF\xFE") : "";
    for (const char c : text) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return wide;
  };
}

std::string vertices_last(const std::string& text) {
  const std::size_t start = text.find("<VertexData>");
  const std::string section = text.substr(start, text.find("<Objects>") - start);
  return with(with(text, section, ""), "</Scene>", section + "</Scene>");
}

const std::vector<Form> kAnyText{
    prefixed(""),         prefixed("\xEF\xBB\xBF"),   prefixed("\n \n"),       utf16(false, true),
    utf16(true, true),    utf16(false, false),        replacing("\n", "\r\n"), replacing("\n", "\r"),
    replacing(" ", "\t"), replacing(" ", "\xC2\xA0"), replacing(" ", "\xA0")};

const std::vector<Form> kAnyXml{
    prefixed("\n\n<?xml version='1.0' encoding='windows-1254'?><!-- \xFE\xF0\xFD -->"),
    prefixed("<?xml version='1.0' encoding='ISO-8859-9'?>"),
    prefixed("<?xml version='1.0' encoding='UTF-8'?><!-- g\xF6lge -->"),
    prefixed("<?xml version='1.0' encoding='UTF-16'?>"),
    prefixed("<!DOCTYPE scene SYSTEM 'not/there.dtd'>"),
    replacing("\n", "<!---- a -- <b> \xC4\x9F ---->\n"),
    lower_case,
    replacing("radius", "RADIUS")};

const std::vector<Form> kMetuXml{vertices_last,
                                 replacing("9 9<", "9.0 +9.<"),
                                 replacing(" 0.5 ", " .5 "),
                                 replacing(">0 0 ", ">+0 0. "),
                                 replacing("400 400 400", "4.0E+2 4e2 400"),
                                 replacing("2 3 4", "2.0 +3 4"),
                                 replacing("-4 -2 -1", "<![CDATA[-4 -2]]> -1"),
                                 replacing("-4 -2 -1", "-4&#32;-2<!-- y, then z -->-1"),
                                 replacing("<Objects>", "<Objects/><TexCoordData/><Objects>")};

TEST(SavedForms, GiveTheSameScene) {
  Rng rng(1);
  for (int round = 0; round < 12; ++round) {
    const int format = round % 4;
    const std::string clean =
        format < 2 ? random_metu(rng, format == 1) : (format == 2 ? random_uppsala(rng) : random_pov(rng));
    std::vector<Form> forms = kAnyText;
    if (format % 2 == 0) forms.insert(forms.end(), kAnyXml.begin(), kAnyXml.end());
    if (format == 0) forms.insert(forms.end(), kMetuXml.begin(), kMetuXml.end());
    if (format == 3) forms.push_back(replacing("@", "g\xF6lge \xFE"));
    const Scene expected = without_places(parse(clean));
    for (std::size_t i = 0; i < forms.size(); ++i) {
      const std::string saved = forms[i](clean);
      ChoppySource source(saved, std::array{3, 200, 100'000}[rng.below(3)], rng);
      Diagnostics diagnostics;
      const std::optional<Scene> scene = read_scene(source, "scene", {}, diagnostics);
      EXPECT_EQ(diagnostics.text(), "");
      EXPECT_TRUE(scene && without_places(*scene) == expected) << "round " << round << ", form " << i;
    }
  }
}

TEST(SavedForms, GiveTheSameMesh) {
  Rng rng(4);
  const Pyramid pyramid(rng.number(1, 9), rng.point(9));
  for (const std::string& clean : {pyramid.obj(), pyramid.text_stl(), pyramid.ply()}) {
    const Scene expected = without_places(parse(clean));
    for (std::size_t i = 0; i < kAnyText.size(); ++i) {
      const std::string saved = kAnyText[i](clean);
      ChoppySource source(saved, 200, rng);
      Diagnostics diagnostics;
      const std::optional<Scene> scene = read_scene(source, "scene", {}, diagnostics);
      EXPECT_EQ(diagnostics.text(), "");
      EXPECT_TRUE(scene && without_places(*scene) == expected) << clean.substr(0, 5) << ", form " << i;
    }
  }
}

TEST(SavedForms, ANumberMayBeSplitAcrossTwoReadsAnywhere) {
  Rng rng(2);
  const std::string text = with(kMetu, "0 -2 -9", "0.123456 -2 -9");
  ChoppySource source(text, 1, rng);
  Diagnostics diagnostics;
  EXPECT_EQ(read_scene(source, "scene", {}, diagnostics).value().positions.at(3).x, 0.123456F);
}

TEST(SavedForms, LineNumbersStayTrue) {
  const std::string faulty = with(kMetu, "<Radius>1<", "<Radius>x<");
  for (const Form& form : {utf16(false, true), replacing("\n", "\r"), replacing("\n", "\r\n"),
                           replacing("\n", "<!-- -- -->\n")}) {
    EXPECT_THAT(errors_of(form(faulty)), HasSubstr("scene:25:64: "));
  }
  EXPECT_THAT(errors_of("\n\n<?xml\nversion='1.0'?>" + faulty), HasSubstr("scene:28:64: "));
  EXPECT_THAT(errors_of(with(faulty, "<Radius>", "<!--\xC4\x9F--><Radius>")), HasSubstr("scene:25:72: "));
}

TEST(SavedForms, PlacesInAndAfterLongListsAreExact) {
  const std::string tall =
      with(kMetu, "0 -2 -9\n", "0 -2 -9\n" + repeated("1.5 2.5 3.5\n", 30'000) + "7 8 9\n");
  EXPECT_THAT(errors_of(with(tall, "7 8 9", "7 ? 9")), HasSubstr("scene:30023:3: '?' is not a number"));
  EXPECT_THAT(errors_of(with(tall, "<Radius>1<", "<Radius>x<")), HasSubstr("scene:30026:64: "));
  const std::string wide = with(kMetu, "2 3 4\n</Faces>", repeated("2 3 4 ", 30'000) + "2 3 9</Faces>");
  EXPECT_THAT(errors_of(wide), HasSubstr("scene:27:180005: vertex 9 does not exist"));
  EXPECT_THAT(errors_of(with(wide, "</Mesh>", "</Mash>")), HasSubstr("scene:27:180016: mismatched tag"));
}

TEST(SavedForms, ANameKeepsItsLettersInADeclaredCodePage) {
  const auto name_in = [](const std::string& page) {
    return parse("<?xml version='1.0' encoding='" + page + "'?>" + with(kMetu, "out.ppm", "\xFE.ppm"))
        .cameras[0]
        .picture_name;
  };
  EXPECT_EQ(name_in("windows-1254"), "\xC5\x9F.ppm");
  EXPECT_EQ(name_in("ISO-8859-1"), "\xC3\xBE.ppm");
}

TEST(SavedForms, ANameKeepsItsLettersInAMultiByteOrStatefulEncoding) {
  Rng rng(3);
  for (const auto& [encoding, bytes, name] : {std::tuple{"GB2312", "\xCD\xBC\xC6\xAC", "图片"},
                                              {"GB2312", "图片", "图片"},
                                              {"Shift_JIS", "\x95\x5C\\", "表\\"},
                                              {"Big5", "\xB3\x5C", "許"},
                                              {"EUC-KR", "\xB1\xD7", "그"},
                                              {"ISO-2022-JP", "\x1B$B<L??\x1B(B", "写真"},
                                              {"windows-1255", "\xF9\xEC\xE5\xED", "שלום"},
                                              {"windows-1251", "\xCB\xB8\xE4", "Лёд"}}) {
    const std::string text = fmt::format("<?xml version='1.0' encoding='{}'?>", encoding) +
                             with(kMetu, "out.ppm", bytes + std::string(".ppm"));
    for (const int longest_read : {1, 9999}) {
      ChoppySource source(text, longest_read, rng);
      Diagnostics diagnostics;
      EXPECT_EQ(read_scene(source, "scene", {}, diagnostics).value().cameras[0].picture_name,
                name + std::string(".ppm"))
          << encoding;
    }
  }
}

TEST(SavedForms, Utf32NeedsNoMark) {
  for (const bool big_endian : {false, true}) {
    EXPECT_TRUE(parse(utf16(big_endian, false)(utf16(big_endian, false)(kMetu))) == parse(kMetu));
  }
}

TEST(SavedForms, EmptyScenesAndFlatTrianglesRender) {
  const auto without = [](const std::string& text, const std::string& from, const std::string& to) {
    return text.substr(0, text.find(from)) + text.substr(text.find(to));
  };
  EXPECT_EQ(center_color(parse(without(kMetu, "<Lights>", "</Scene>"))), (Rgb{10, 20, 30}));
  EXPECT_EQ(center_color(parse(without(kMetu, "<PointLight", "</Lights>"))), (Rgb{20, 10, 0}));
  EXPECT_TRUE(render(parse(with(kMetu, "2 3 4", "2 3 4  1 1 1  1 2 2"))) == render(parse(kMetu)));
}

}  // namespace
}  // namespace glint::test
