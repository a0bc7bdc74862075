#include "read/pov/language/directives.h"

#include "base/text.h"
#include "read/pov/language/arrays.h"
#include "read/pov/language/expressions.h"
#include "read/pov/language/item_parsers.h"
#include "read/pov/language/strings.h"

namespace glint::pov {
namespace {

constexpr int kMostLinesSaid = 100;

}  // namespace

void Directives::run(const Token& directive) {
  const Parser::Nesting nesting(parser_, directive.location);
  const std::string_view name = directive.text;
  if (name == "declare" || name == "local") return declare(directive);
  if (flow_.run(directive)) return;
  if (name == "include") return includes_.run(directive);
  if (name == "version") return set_version(directive);
  if (name == "undef") return undefine();
  if (name == "default") return parse_defaults(parser_);
  if (is_listed(name, "debug render statistics warning error")) return say(directive);
  fail_unsupported(directive.location, "POV-Ray's '#{}' is not supported", name);
}

void Directives::undefine() {
  if (parser_.peek_raw().kind != Token::Kind::kWord) parser_.fail_expecting("a name");
  const Token name = parser_.take_raw();
  if (parser_.tokens().next_character() == '[') {
    if (!undefine_element(parser_, parser_.symbols().find(name.text), name))
      parser_.warn(name.location, "this element of " + quote(name.text) + " has no value");
    return;
  }
  if (!parser_.symbols().find(name.text)) parser_.warn(name.location, quote(name.text) + " is not declared");
  parser_.symbols().undefine(name.text);
}

/// POV-Ray reminds those who use such a name of its successor, which changes no picture.
void Directives::skip_deprecation() {
  if (!parser_.peek_raw().is("deprecated")) return;
  parser_.take_raw();
  if (parser_.peek_raw().is("once")) parser_.take_raw();
  if (parser_.peek_raw().kind == Token::Kind::kString) parser_.take_raw();
}

void Directives::declare(const Token& directive) {
  skip_deprecation();
  Symbols& symbols = parser_.symbols();
  const std::size_t scope = symbols.scope();
  const Token name = take_new_name(parser_);
  const SlotPointer element = parser_.tokens().next_character() == '['
                                  ? parse_element(parser_, symbols.find(name.text), name, Missing::kMake)
                                  : nullptr;
  parser_.expect("=");
  Value value = parser_.in_declaration([&] { return parse_value(parser_); });
  if (element) {
    symbols.assign(*element, std::move(value));
  } else if (directive.text == "local") {
    symbols.declare_local(name.text, std::move(value), scope);
  } else {
    symbols.declare(name.text, std::move(value));
  }
  if (parser_.peek_raw().is(","))
    fail(parser_.peek_raw().location, "expected ';' here: is this a decimal comma?");
  if (parser_.peek_raw().is(";")) parser_.take_raw();
}

void Directives::set_version(const Token& directive) {
  parser_.set_version(parser_.in_declaration([&] { return parse_float(parser_); }));
  if (parser_.version().of_syntax() > Version::kLatest)
    parser_.warn(directive.location, "this version is later than 3.7, whose rules Glint follows");
  if (parser_.peek_raw().is(";")) parser_.take_raw();
}

void Directives::say(const Token& directive) {
  const std::string text = parse_string(parser_);
  if (directive.text == "error") fail(directive.location, "the scene stops itself: {}", trim(text));
  if (directive.text == "warning") return parser_.warn(directive.location, trim(text));
  if (parser_.context().options.pov_call) return parser_.context().diagnostics.add_debug_text(text);
  for (std::string_view rest = text; !rest.empty() && lines_said_ < kMostLinesSaid;) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (!trim(line).empty()) {
      parser_.context().diagnostics.note(directive.location, ++lines_said_ < kMostLinesSaid
                                                                 ? line
                                                                 : "further lines of #debug are not shown");
    }
  }
}

}  // namespace glint::pov
