#include "view/element_text.h"

#include <fmt/ranges.h>
#include <algorithm>

#include "base/text.h"
#include "view/json.h"

namespace glint::view {
namespace {

/// On one line.
std::string text_of(const Element& element) {
  std::string text(trim(element.text));
  std::ranges::replace_if(text, is_space, ' ');
  return text;
}

std::string xml_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : printable(text)) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

std::string xml_lines(const Element& element, const std::string& indent) {
  std::string text = fmt::format("{}<{}", indent, element.name);
  for (const Attribute& attribute : element.attributes)
    text += fmt::format(" {}=\"{}\"", attribute.name, xml_escaped(attribute.value));
  text += element.children.empty() ? '>' + xml_escaped(text_of(element)) : ">\n";
  for (const Element& child : element.children) text += xml_lines(child, indent + "  ");
  return fmt::format("{}{}</{}>\n", text, element.children.empty() ? "" : indent, element.name);
}

std::string json_value(const Element& element, const std::string& indent) {
  if (element.attributes.empty() && element.children.empty()) return json_string(text_of(element));
  const std::string inner = indent + "  ";
  std::string members;
  const auto add = [&](std::string_view name, const std::string& value) {
    members += fmt::format("{}\n{}\"{}\": {}", members.empty() ? "" : ",", inner, name, value);
  };
  for (const Attribute& attribute : element.attributes)
    add('_' + std::string(attribute.name), json_string(attribute.value));
  if (!element.is_blank() && element.children.empty()) add("_data", json_string(text_of(element)));
  for (const Element& child : element.children) {
    // The children of one name make a list, where the first of them stands.
    if (element.find(child.name) != &child) continue;
    std::vector<std::string> values;
    for (const Element& kin : element.children) {
      if (kin.name == child.name) values.push_back(json_value(kin, inner));
    }
    add(child.name, values.size() == 1 ? values[0] : fmt::format("[{}]", fmt::join(values, ", ")));
  }
  return fmt::format("{{{}\n{}}}", members, indent);
}

}  // namespace

std::string xml_of(const Element& element) { return xml_lines(element, ""); }

std::string json_of(const Element& element) {
  return fmt::format("\"{}\": {}\n", element.name, json_value(element, ""));
}

}  // namespace glint::view
