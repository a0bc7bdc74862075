/// @file
/// One visitor from several lambdas. A variant's alternative that none of them takes fails to compile.
#pragma once

namespace glint {

template <typename... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};

template <typename... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace glint
