#include "read/pov/language/functions/internal.h"

#include "read/diagnostics.h"

namespace glint::pov {

const InternalFunction& find_internal(double number, Location where) {
  for (const auto family :
       {algebraic_functions(), plane_curve_functions(), geometric_functions(), noise_functions()}) {
    for (const InternalFunction& function : family) {
      if (function.number == number) return function;
    }
  }
  fail_unsupported(where, "POV-Ray's function internal({}) is not supported", number);
}

}  // namespace glint::pov
