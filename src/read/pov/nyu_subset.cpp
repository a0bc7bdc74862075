#include "read/pov/nyu_subset.h"

#include <algorithm>

#include "base/text.h"
#include "read/diagnostics.h"
#include "read/pov/language/lexer.h"

namespace glint::pov {

bool keeps_to_nyu_subset(std::string_view text) {
  const std::vector<std::string_view> keywords = split_words(
      "camera location right up look_at angle light_source color rgb rgbf global_settings ambient_light "
      "sphere box cylinder cone polygon quadric scale rotate translate matrix pigment interior ior finish "
      "ambient diffuse phong phong_size metallic reflection");
  Lexer lexer(text, 0);
  Token token;
  try {
    for (lexer.next(token); token.kind != Token::Kind::kEnd; lexer.next(token)) {
      if (token.kind == Token::Kind::kDirective) return false;
      if (token.kind == Token::Kind::kWord &&
          std::find(keywords.begin(), keywords.end(), token.text) == keywords.end()) {
        return false;
      }
    }
  } catch (const InputError&) {
    return false;  // The parser reports it, in its turn.
  }
  return true;
}

}  // namespace glint::pov
