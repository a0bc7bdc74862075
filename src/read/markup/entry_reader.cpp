#include "read/markup/entry_reader.h"

#include <algorithm>
#include <utility>

#include "base/number.h"
#include "base/text.h"

namespace glint {

void EntryReader::open(std::string_view name, Location where) {
  in_bulk_ = false;
  const Rule* const rule = skipped_depth_ > 0 ? nullptr : admit(name, where);
  if (rule == nullptr || rule->role == Role::kUnused) {
    ++skipped_depth_;
  } else {
    open_.push_back({rule, &start_element(rule->name, where)});
  }
}

Element& EntryReader::start_element(std::string_view name, Location where) {
  if (!open_.empty() && open_.back().rule->role != Role::kSection)
    return open_.back().element->children.emplace_back(name, where);
  if (entries_.size() <= open_.size()) entries_.resize(open_.size() + 1);
  Element& entry = entries_[open_.size()];
  entry.name = name;
  entry.location = entry.text_location = where;
  entry.attributes.clear();
  entry.text.clear();
  entry.children.clear();
  return entry;
}

const Rule* EntryReader::admit(std::string_view name, Location where) {
  if (open_.empty()) return &grammar_.root();
  const Level& parent = open_.back();
  if (const Rule* const rule = grammar_.child(*parent.rule, name)) {
    if (rule->repeats || parent.element->find(rule->name) == nullptr) return rule;
    report_misplaced(where, fmt::format("<{}> already has a <{}>", parent.rule->name, rule->name));
  } else if (const Rule* const elsewhere = grammar_.find(name)) {
    report_misplaced(where, fmt::format("<{}> does not belong in <{}>", elsewhere->name, parent.rule->name));
  } else {
    warn_unknown(name, where);
  }
  return nullptr;
}

void EntryReader::report_misplaced(Location where, const std::string& what) {
  if (misplaced_ == Misplaced::kWarning) return diagnostics_.warn(where, what + "; it is ignored");
  diagnostics_.attempt([&] { throw InputError(where, what); });
}

void EntryReader::warn_unknown(std::string_view name, Location where) {
  if (!diagnostics_.takes_warnings()) return;
  std::vector<std::string_view> known;
  for (auto level = open_.rbegin(); known.empty(); ++level) {
    for (const Rule* rule : grammar_.children(*level->rule)) known.push_back(rule->name);
  }
  diagnostics_.warn(where, fmt::format("the unknown element {} is ignored; the nearest known name is <{}>",
                                       quote(name), nearest_name(name, known)));
}

void EntryReader::attribute(std::string_view name, std::string_view value, Location where) {
  if (skipped_depth_ > 0) return;
  Level& level = open_.back();
  std::string_view known = level.rule->attributes;
  for (std::string_view spelling = take_word(known); !spelling.empty(); spelling = take_word(known)) {
    if (equal_ignoring_case(spelling, name)) {
      return level.element->attributes.push_back({spelling, std::string(value), where});
    }
  }
  const bool is_label =
      equal_ignoring_case(name, "id") || equal_ignoring_case(name, "name") || name.starts_with("xml");
  if (is_label || open_.size() == 1) return;
  const std::vector<std::string_view> names = split_words(level.rule->attributes);
  const std::string hint =
      names.empty() ? "" : fmt::format("; the nearest known name is '{}'", nearest_name(name, names));
  diagnostics_.warn(where, fmt::format("the unknown attribute {} of <{}> is ignored{}", quote(name),
                                       level.rule->name, hint));
}

void EntryReader::begin_text(Location where) {
  if (skipped_depth_ > 0) return;
  Level& level = open_.back();
  in_bulk_ = level.rule->role == Role::kBulk;
  if (in_bulk_) return begin_bulk(*level.element, where);
  if (level.element->text.empty()) {
    level.element->text_location = where;
  } else {
    level.element->text += ' ';
  }
}

void EntryReader::text(std::string_view piece) {
  if (in_bulk_) return bulk_text(piece);
  if (skipped_depth_ > 0) return;
  if (open_.back().rule->role == Role::kText) {
    open_.back().element->text += piece;
  } else {
    warn_of_stray_text(piece);
  }
}

void EntryReader::warn_of_stray_text(std::string_view piece) {
  Level& level = open_.back();
  const std::string_view stray = trim(piece);
  Location& where = level.element->text_location;
  if (!stray.empty() && !std::exchange(level.warned_of_text, true)) {
    diagnostics_.warn(advance(where, {piece.data(), stray.data()}),
                      fmt::format("the text {} in <{}> is ignored", quote(stray), level.rule->name));
  }
  where = advance(where, piece);
}

void EntryReader::drop_surplus_numbers(Element& element, std::size_t wanted) {
  std::string_view rest = element.text;
  for (std::size_t i = 0; i < wanted; ++i) take_word(rest);
  const std::string_view surplus = trim(rest);
  if (surplus.empty()) return;
  for (auto word = take_word(rest); !word.empty(); word = take_word(rest)) {
    if (!parse_number(word)) return;
  }
  diagnostics_.warn(advance(element.text_location, {element.text.data(), surplus.data()}),
                    fmt::format("<{}> needs {} number{}, and the rest are ignored", element.name, wanted,
                                wanted == 1 ? "" : "s"));
  element.text.resize(surplus.data() - element.text.data());
}

void EntryReader::close() {
  in_bulk_ = false;
  if (skipped_depth_ > 0) {
    --skipped_depth_;
    return;
  }
  const Level closed = open_.back();
  open_.pop_back();
  if (open_.empty()) return finish(closed.element->location);
  if (closed.rule->numbers > 0) drop_surplus_numbers(*closed.element, closed.rule->numbers);
  if (closed.rule->role == Role::kBulk) diagnostics_.attempt([&] { end_bulk(*closed.element); });
  if (open_.back().rule->role == Role::kSection) {
    diagnostics_.attempt([&] { read_entry(*closed.element, open_.back().rule->name); });
  }
}

}  // namespace glint
