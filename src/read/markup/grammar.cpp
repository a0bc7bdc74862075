#include "read/markup/grammar.h"

#include "base/text.h"

namespace glint {

Grammar::Grammar(std::span<const Rule> rules) : rules_(rules), children_(rules.size()) {
  for (const Rule& rule : rules) {
    for (const std::string_view parent : split_words(rule.parents)) {
      for (std::size_t i = 0; i < rules.size(); ++i) {
        const bool has_children = rules[i].role <= Role::kRecord;
        if (has_children && rules[i].name == parent) children_[i].push_back(&rule);
      }
    }
  }
}

const std::vector<const Rule*>& Grammar::children(const Rule& parent) const {
  return children_[&parent - rules_.data()];
}

const Rule* Grammar::child(const Rule& parent, std::string_view name) const {
  for (const Rule* rule : children(parent)) {
    if (rule->name.size() == name.size() && equal_ignoring_case(rule->name, name)) return rule;
  }
  return nullptr;
}

const Rule* Grammar::find(std::string_view name) const {
  for (const Rule& rule : rules_) {
    if (equal_ignoring_case(rule.name, name)) return &rule;
  }
  return nullptr;
}

}  // namespace glint
