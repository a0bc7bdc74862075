#include "read/pov/items/objects.h"

#include "base/number.h"
#include "base/text.h"
#include "read/pov/items/lights.h"
#include "read/pov/items/modifiers.h"
#include "read/pov/items/shapes.h"
#include "scene/limits.h"

namespace glint::pov {
namespace {

struct GroupSyntax {
  std::string_view keyword;
  Group::Operation operation;
};

constexpr auto kGroups = std::to_array<GroupSyntax>({{"union", Group::kUnion},
                                                     {"composite", Group::kUnion},
                                                     {"light_group", Group::kUnion},
                                                     {"merge", Group::kMerge},
                                                     {"intersection", Group::kIntersection},
                                                     {"difference", Group::kIntersection}});

Node parse_members(Parser& parser, const GroupSyntax& syntax, Location where) {
  Node node{.noun = syntax.keyword,
            .location = where,
            .is_light_group = syntax.keyword == "light_group",
            .shape_count = 0};
  std::vector<Node> members;
  for (bool is_first = true; std::optional<Node> member = accept_object(parser); is_first = false) {
    count_member(node, *member, where);
    if (syntax.keyword == "difference" && !is_first) member->is_inverted = !member->is_inverted;
    if (member->shape_count > 0) members.push_back(std::move(*member));
    if (node.is_light_group && parser.accept("global_lights"))
      node.takes_global_lights = parse_switch(parser);
  }
  node.shape = Group{share(std::move(members)), syntax.operation};
  return node;
}

Node parse_wrapped(Parser& parser, Location /*where*/) {
  std::optional<Node> node = accept_object(parser);
  if (!node) parser.fail_expecting("an object");
  return std::move(*node);
}

/// Any block may start with a declared object, in place of its own numbers.
template <typename ParseContent>
Node parse_block(Parser& parser, const ParseContent& parse_content, bool has_members = false) {
  const Location where = parser.take().location;
  const Parser::Nesting block = parser.open_block();
  const std::int64_t infinities = parser.infinities_used();
  const bool is_declared = !has_members && as<Node>(parser.peek_value()) != nullptr;
  Node node = is_declared ? parse_wrapped(parser, where) : parse_content(parser, where);
  if (!has_members) drop_if_infinite(parser, node, infinities);
  parse_modifiers(parser, node);
  return node;
}

Node parse_shape(Parser& parser, const ShapeSyntax& syntax) {
  return parse_block(parser, [&](Parser& /*parser*/, Location where) {
    Node node{.noun = syntax.keyword,
              .location = where,
              .shape = syntax.parse(parser),
              .is_endless = syntax.is_endless};
    if (const auto* const group = std::get_if<Group>(&node.shape); group != nullptr && group->members)
      node.shape_count = std::max<std::int64_t>(std::ssize(*group->members), 1);
    return node;
  });
}

Node parse_shape_or_fault(Parser& parser, const ShapeSyntax& syntax) {
  Node node{.noun = syntax.keyword, .location = parser.peek().location};
  if (Shared<Unsupported> fault = parser.defer_fault([&] { node = parse_shape(parser, syntax); }))
    node.unsupported = std::move(fault);
  return node;
}

}  // namespace

void count_member(Node& whole, const Node& member, Location where) {
  whole.shape_count += member.shape_count;
  whole.depth = std::max(whole.depth, member.depth + 1);
  whole.is_endless = whole.is_endless || member.is_endless;
  if (whole.depth > limits::kNesting) fail(where, "unions are nested past the limit of {}", limits::kNesting);
  if (whole.shape_count > limits::kPovShapes)
    fail_unsupported(where, "this union is past the limit of {} shapes", spelled(limits::kPovShapes));
}

std::optional<Node> accept_object(Parser& parser) {
  if (parser.peek_slot()) return parser.accept_declared<Node>();
  const Token& token = parser.peek();
  if (token.kind != Token::Kind::kWord) return std::nullopt;
  if (const ShapeSyntax* const syntax = find_shape(token))
    return syntax->defers_faults ? parse_shape_or_fault(parser, *syntax) : parse_shape(parser, *syntax);
  if (token.is("object")) return parse_block(parser, parse_wrapped, true);
  if (const auto* const group = std::ranges::find(kGroups, token.text, &GroupSyntax::keyword);
      group != kGroups.end()) {
    return parse_block(
        parser, [&](Parser& /*parser*/, Location where) { return parse_members(parser, *group, where); },
        true);
  }
  if (token.is("light_source")) return parse_block(parser, parse_light);
  if (!token.is("julia_fractal")) return std::nullopt;
  const Location where = token.location;
  return Node{.noun = "object", .location = where, .unsupported = parser.skip_unsupported_block()};
}

}  // namespace glint::pov
