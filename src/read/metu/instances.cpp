#include "read/metu/instances.h"

#include <algorithm>
#include <unordered_map>

#include "base/text.h"

namespace glint::metu {
namespace {

class InstanceResolver {
 public:
  InstanceResolver(const ReadContext& context, const ObjectEntries& entries, const OwnTransforms& transforms)
      : context_(context), entries_(entries), transforms_(transforms), visited_(entries.size()) {
    // Files number meshes and instances apart, so where an id repeats, the mesh is meant.
    for (const auto& [i, transform] : transforms_) {
      if (!std::holds_alternative<BoxedMesh>(entries[i].shape)) continue;
      resolved_[i] = {static_cast<std::int32_t>(i), i, transform, i};
      if (!entries[i].is_emitter() && !by_id_.try_emplace(entries[i].id, i).second)
        repeated_.try_emplace(entries[i].id, i);
    }
    for (const auto& [i, transform] : transforms_) {
      if (instance(i) != nullptr || std::holds_alternative<FaultyEntry>(entries[i].shape))
        by_id_.try_emplace(entries[i].id, i);
    }
    // They number emitters apart too.
    for (const auto& [i, transform] : transforms_) by_id_.try_emplace(entries[i].id, i);
  }

  std::vector<Copy> run() {
    std::vector<Copy> copies;
    for (const auto& own : transforms_) {
      const std::size_t i = own.first;
      if (instance(i) == nullptr) continue;
      if (!visited_[i]) context_.diagnostics.attempt([&] { resolve_chain(i); });
      if (resolved_.contains(i)) copies.push_back(resolved_[i]);
    }
    return copies;
  }

 private:
  [[nodiscard]] const InstanceEntry* instance(std::size_t index) const {
    return std::get_if<InstanceEntry>(&entries_[index].shape);
  }

  std::size_t base_of(std::size_t index) {
    const std::string& id = instance(index)->base_id;
    const auto found = by_id_.find(id);
    if (id.empty() || found == by_id_.end()) {
      fail(entries_[index].location, "the base mesh {} does not exist", quote(id));
    }
    if (const auto repeat = repeated_.extract(id)) {
      context_.diagnostics.warn(
          entries_[repeat.mapped()].location,
          fmt::format("an earlier mesh has the id {} too, and instances repeat that one", quote(id)));
    }
    return found->second;
  }

  /// A loop, not a recursion: a chain may be as long as the file.
  void resolve_chain(std::size_t start) {
    std::vector<std::size_t> chain;
    std::size_t link = start;
    for (; !resolved_.contains(link); link = base_of(link)) {
      if (instance(link) == nullptr ||
          (visited_[link] && std::count(chain.begin(), chain.end(), link) == 0)) {
        return;  // That one's error has been reported.
      }
      if (visited_[link]) {
        fail(entries_[start].location, "this instance never reaches a mesh: its bases form a cycle");
      }
      visited_[link] = true;
      chain.push_back(link);
    }
    std::vector<Object>& objects = context_.scene.objects;
    for (auto next = chain.rbegin(); next != chain.rend(); link = *next++) {
      const Copy base = resolved_[link];
      const Transform& own = transforms_.at(*next);
      resolved_[*next] = {static_cast<std::int32_t>(*next), base.base,
                          instance(*next)->reset_transform ? own : base.transform.then(own),
                          entries_[*next].textures.empty() ? base.textured_as : *next};
      if (!entries_[*next].material) objects[*next].material = objects[link].material;
    }
  }

  const ReadContext& context_;
  const ObjectEntries& entries_;
  const OwnTransforms& transforms_;
  std::unordered_map<std::string_view, std::size_t> by_id_;
  std::unordered_map<std::string_view, std::size_t> repeated_;
  std::unordered_map<std::size_t, Copy> resolved_;
  std::vector<bool> visited_;
};

}  // namespace

std::vector<Copy> resolve_instances(const ReadContext& context, const ObjectEntries& entries,
                                    const OwnTransforms& transforms) {
  const auto is_instance = [&](const auto& own) {
    return std::holds_alternative<InstanceEntry>(entries[own.first].shape);
  };
  if (std::none_of(transforms.begin(), transforms.end(), is_instance)) return {};
  return InstanceResolver(context, entries, transforms).run();
}

}  // namespace glint::metu
