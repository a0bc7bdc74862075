#include "read/pov/items/solids/text.h"

#include <algorithm>
#include <charconv>

#include "base/input_file.h"
#include "base/text.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/includes.h"
#include "read/pov/language/strings.h"

namespace glint::pov {
namespace {

/// By their numbers as `internal` fonts.
constexpr auto kStandardFonts =
    std::to_array<std::string_view>({"povlogo.ttf", "timrom.ttf", "cyrvetic.ttf", "crystal.ttf"});

std::string parse_font_name(Parser& parser) {
  if (parser.accept("internal")) {
    const double number = parse_float(parser);
    return std::string(
        kStandardFonts[number > 0 && number < kStandardFonts.size() ? static_cast<std::size_t>(number) : 0]);
  }
  parser.expect("ttf");
  return parse_file_name(parser);
}

Font& font_named(Parser& parser, const std::string& name, Location where) {
  const ReadContext& context = parser.context();
  std::optional<std::string> path = find_include(context, name, where);
  if (!path) path = find_include(context, name + ".ttf", where);
  if (!path && std::ranges::count(kStandardFonts, extension_of(name).empty() ? name + ".ttf" : name) != 0)
    fail_unsupported(where,
                     "cannot find the font {}, which is one of POV-Ray's own: install the package "
                     "povray-includes, or name their folder with -L",
                     quote(name));
  if (!path) fail(where, "cannot find the font {}", quote(name));
  std::shared_ptr<Font>& font = parser.settings().fonts[*path];
  if (!font) {
    context.diagnostics.add_file({.path = *path, .is_text = false});
    font = std::make_shared<Font>(InputFile(*path).read_all());
  }
  return *font;
}

/// Takes one character of UTF-8, or an escape such as \u00E9.
char32_t take_character(std::string_view& text) {
  constexpr std::size_t kEscapeSize = 6;
  if (unsigned code = 0;
      text.starts_with("\\u") && text.size() >= kEscapeSize &&
      std::from_chars(&text[2], text.data() + kEscapeSize, code, 16).ptr == text.data() + kEscapeSize) {
    text.remove_prefix(kEscapeSize);
    return code;
  }
  const std::size_t size = std::max<std::size_t>(utf8_length(text), 1);
  char32_t code = static_cast<unsigned char>(text[0]) & (size == 1 ? 0xFFU : 0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) code = code << 6U | (byte & 0x3FU);
  text.remove_prefix(size);
  return code;
}

std::u32string characters_of(Parser& parser, std::string text, Location where) {
  const auto is_foreign = [](char byte) { return static_cast<unsigned char>(byte) > 0x7F; };
  if (!parser.settings().has_unicode && std::ranges::any_of(text, is_foreign)) {
    parser.warn(where,
                "as in POV-Ray, what is not ASCII is left blank, unless global_settings has 'charset utf8'");
    std::ranges::replace_if(text, is_foreign, ' ');
  }
  std::u32string characters;
  for (std::string_view rest = text; !rest.empty();) characters += take_character(rest);
  return characters;
}

std::vector<Node> set_letters(Font& font, std::u32string_view characters, float thickness, Vec3d spacing,
                              Location where) {
  std::vector<Node> letters;
  const Glyph* previous = nullptr;
  Vec3d pen{};
  for (const char32_t character : characters) {
    const Glyph& glyph = font.glyph(character);
    pen.x += previous != nullptr ? font.kerning(*previous, glyph) : -glyph.left;
    if (glyph.outline) {
      letters.push_back({.noun = "text",
                         .location = where,
                         .shape = primitive_of(
                             Prism{{}, *glyph.outline, std::min(thickness, 0.0F), std::max(thickness, 0.0F)}),
                         .transform = {{{{1, 0, 0}, {0, 0, 1}, {0, 1, 0}}}, pen}});
    }
    pen = pen + Vec3d{glyph.advance + spacing.x, spacing.y, 0};
    previous = &glyph;
  }
  return letters;
}

}  // namespace

Shape parse_text(Parser& parser) {
  const Location where = parser.peek().location;
  const std::string name = parse_font_name(parser);
  parser.accept(",");
  const Location place = parser.peek().location;
  const std::u32string characters = characters_of(parser, parse_string(parser), place);
  parser.count_turns(where, "this text", std::ssize(characters));
  const auto thickness = static_cast<float>(parse_next_float(parser));
  const Vec3d spacing = parse_next_vector(parser);
  try {
    return Group{share(set_letters(font_named(parser, name, where), characters, thickness, spacing, where))};
  } catch (const Failure& failure) {
    fail(where, "cannot read the font {}: {}", quote(name), failure.what());
  }
}

}  // namespace glint::pov
