/// @file
/// The events that XML and JSON both stream into, so that an element's meaning is written once.
#pragma once

#include <string_view>

#include "scene/location.h"

namespace glint {

/// Each view lasts only for the call. Any call may throw, which ends the stream.
class ElementSink {
 public:
  virtual ~ElementSink() = default;

  virtual void open(std::string_view name, Location where) = 0;

  /// Of the innermost open element, at any time before it closes.
  virtual void attribute(std::string_view name, std::string_view value, Location where) = 0;

  /// A run of text starts here. Its pieces may break anywhere, also inside a number.
  virtual void begin_text(Location where) = 0;
  virtual void text(std::string_view piece) = 0;

  virtual void close() = 0;
};

}  // namespace glint
