#include "read/pov/language/symbols.h"

#include <algorithm>
#include <utility>

namespace glint::pov {

void Symbols::leave_scope() {
  for (Bindings* bindings : scopes_[scope_]) {
    if (!bindings->empty() && bindings->back().scope == scope()) bindings->pop_back();
  }
  scopes_[scope_--].clear();
}

SlotPointer& Symbols::slot_in(std::string_view name, std::size_t scope) {
  sketch_.set(sketch_of(name));
  Bindings& bindings = names_[name];
  const auto place = std::ranges::lower_bound(bindings, scope, {}, &Binding::scope);
  if (place != bindings.end() && place->scope == scope) return place->slot;
  if (scope > 0) scopes_[scope].push_back(&bindings);
  return bindings.insert(place, {scope, nullptr})->slot;
}

void Symbols::assign(Slot& slot, Value value) {
  const auto* const old_numbers = as<Numbers>(&slot.value);
  const auto* const new_numbers = as<Numbers>(&value);
  if (old_numbers != nullptr && new_numbers != nullptr && *old_numbers == *new_numbers) return;
  slot.value = std::move(value);
  ++changes_;
}

void Symbols::declare(std::string_view name, Value value) {
  const Bindings& bindings = names_[name];
  declare_local(name, std::move(value), bindings.empty() ? 0 : bindings.back().scope);
}

void Symbols::declare_local(std::string_view name, Value value, std::size_t scope) {
  SlotPointer& slot = slot_in(name, std::min(scope, this->scope()));
  if (!slot) slot = std::make_shared<Slot>();
  assign(*slot, std::move(value));
}

void Symbols::bind(std::string_view name, SlotPointer slot) { slot_in(name, scope()) = std::move(slot); }

void Symbols::undefine(std::string_view name) {
  if (Bindings& bindings = names_[name]; !bindings.empty()) bindings.pop_back();
  ++changes_;
}

SlotPointer Symbols::find(std::string_view name) {
  const auto entry = names_.find(name);
  if (entry == names_.end() || entry->second.empty()) return nullptr;

  return entry->second.back().slot;
}

}  // namespace glint::pov
