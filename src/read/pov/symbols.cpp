#include "read/pov/symbols.h"

#include <utility>

namespace glint::pov {

Symbols::Scope& Symbols::scope_of(std::string_view name) {
  for (std::size_t i = scopes_.size() - 1; i > 0; --i) {
    if (scopes_[i].contains(name)) return scopes_[i];
  }
  return scopes_.front();
}

void Symbols::assign(Scope& scope, std::string_view name, Value value) {
  auto entry = scope.find(name);
  if (entry == scope.end()) entry = scope.try_emplace(std::string(name)).first;
  const auto* const old_numbers = std::get_if<Numbers>(&entry->second.value);
  const auto* const new_numbers = std::get_if<Numbers>(&value);
  if (entry->second.changed != 0 && old_numbers != nullptr && new_numbers != nullptr &&
      *old_numbers == *new_numbers)
    return;
  entry->second.value = std::move(value);
  entry->second.changed = ++clock_;
}

void Symbols::declare(std::string_view name, Value value) { assign(scope_of(name), name, std::move(value)); }

void Symbols::declare_local(std::string_view name, Value value) {
  assign(scopes_.back(), name, std::move(value));
}

void Symbols::undefine(std::string_view name) { scope_of(name).erase(std::string(name)); }

const Value* Symbols::find(std::string_view name) {
  Scope& scope = scope_of(name);
  const auto entry = scope.find(name);
  if (entry == scope.end()) return nullptr;
  newest_read_ = std::max(newest_read_, entry->second.changed);
  return &entry->second.value;
}

std::uint64_t Symbols::start_watching() {
  newest_read_ = 0;
  return clock_;
}

}  // namespace glint::pov
