#include "scene/solids/program.h"

#include <cassert>
#include <cmath>

namespace glint {

double apply(Operation operation, double a, double b, double c) {
  switch (operation) {
    case Operation::kAdd: return a + b;
    case Operation::kSubtract: return a - b;
    case Operation::kMultiply: return a * b;
    case Operation::kDivide: return a / b;
    case Operation::kMultiplyAdd: return a * b + c;
    case Operation::kMin: return std::fmin(a, b);
    case Operation::kMax: return std::fmax(a, b);
    case Operation::kPower: return std::pow(a, b);
    case Operation::kAtan2: return std::atan2(a, b);
    case Operation::kLess: return a < b ? 1 : 0;
    case Operation::kAtMost: return a <= b ? 1 : 0;
    case Operation::kEqual: return a == b ? 1 : 0;
    case Operation::kUnequal: return a != b ? 1 : 0;
    case Operation::kChoose: return a != 0 ? b : c;
    case Operation::kAbs: return std::abs(a);
    case Operation::kSqrt: return std::sqrt(a);
    case Operation::kFloor: return std::floor(a);
    case Operation::kTruncate: return std::trunc(a);
    case Operation::kSin: return std::sin(a);
    case Operation::kCos: return std::cos(a);
    case Operation::kAsin: return std::asin(a);
    case Operation::kExp: return std::exp(a);
    case Operation::kLog: return std::log(a);
    case Operation::kTanh: return std::tanh(a);
    case Operation::kSinh: return std::sinh(a);
    case Operation::kAsinh: return std::asinh(a);
    case Operation::kAtanh: return std::atanh(a);
    default: assert(false && "it needs more than its operands"); return 0;
  }
}

}  // namespace glint
