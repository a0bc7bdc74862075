/// @file
/// What the page needs to know of the files. page/api.js has the same as types.
#pragma once

#include "view/documents.h"

namespace glint::view {

std::string state_json(const Snapshot& snapshot, const Options& options, double density);

}  // namespace glint::view
