/// @file
/// METU's materials.
#pragma once

#include <vector>

#include "read/context.h"
#include "read/markup/element.h"
#include "read/metu/brdfs.h"
#include "read/metu/definitions.h"

namespace glint::metu {

class MaterialReader {
 public:
  explicit MaterialReader(const ReadContext& context) : context_(context) {}

  /// Adds the next material to the scene. Throws InputError.
  void read(const Element& element);

  void define_brdf(const Element& element) { brdfs_.add(element); }

  /// Settles which materials reflect. With `infer_mirrors`, and if none has a type, all that can do.
  /// Objects refer to materials by position; but if one uses a number that only an id has, all of their
  /// references are taken for ids, and are changed to positions.
  void finish(bool infer_mirrors, ObjectEntries& objects);

 private:
  struct Misnumbered {
    std::string id;
    std::int64_t position;
    Location location;
  };

  void resolve_ids(ObjectEntries& objects);

  const ReadContext& context_;
  std::vector<std::size_t> untyped_;
  Definitions brdfs_;
  std::vector<BrdfUse> brdf_uses_;
  bool has_types_ = false;
  std::vector<Misnumbered> misnumbered_;
};

}  // namespace glint::metu
