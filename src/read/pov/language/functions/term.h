/// @file
/// A `function`, as it was written.
#pragma once

#include "read/pov/language/builtin/functions.h"
#include "read/pov/language/splines.h"
#include "read/solids/symbolic.h"

namespace glint::pov {

struct InternalFunction;

struct Term {
  /// The function's parameters are numbered first, and then the counters of the series round the term.
  struct Variable {
    std::size_t index;
  };
  using Operator = Symbolic (*)(Symbolic, Symbolic);
  /// One for each operand after the first, from left to right.
  using Chain = std::vector<Operator>;
  struct Call {
    std::variant<const Function*, Shared<UserFunction>> function;
    Token name;
    std::size_t part;  ///< Of its value.
  };
  /// Its operands are the first number, the last, and the term.
  struct Series {
    Operation operation;
    Location location;
  };

  std::variant<double, Variable, Chain, Call, Series> form;
  std::vector<Term> operands;
  int depth = 1;  ///< Of terms and calls, one within another.
};

/// A colour has these parts beside its own five.
enum ColorPart : std::size_t { kGreyPart = Numbers::kColorSize, kHeightPart };

struct UserFunction {
  std::variant<Term, Transform, Spline, Shared<Pigment>, const InternalFunction*> body;
  std::size_t parameters = 3;
  std::size_t size = 1;  ///< Of its value.
  Shared<Unsupported> unsupported;
};

}  // namespace glint::pov
