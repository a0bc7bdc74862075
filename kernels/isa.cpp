// Picks among the compiled kernels by hand: Highway's own dispatch lives in a shared library
// that takes longer to start than a small scene takes to render.
#include "kernels/isa.h"

#include <algorithm>

#include "kernels/kernels.h"

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

namespace glint {

extern const Kernels kBaselineKernels;

#ifdef __x86_64__

extern const Kernels kSse4Kernels;
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;

Isa best_isa(Isa cap) {
  const bool sse4 =
      __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  if (avx512) return cap;
  if (avx2) return std::min(cap, Isa::kAvx2);
  return sse4 ? std::min(cap, Isa::kSse4) : Isa::kBaseline;
}

const Kernels& kernels_for(Isa isa) {
  constexpr std::array kTables{&kBaselineKernels, &kSse4Kernels, &kAvx2Kernels, &kAvx512Kernels};
  return *kTables[static_cast<std::size_t>(isa)];
}

FlushToZero::FlushToZero() : saved_(_mm_getcsr()) {
  _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
}
FlushToZero::~FlushToZero() { _mm_setcsr(saved_); }

#else

Isa best_isa(Isa /*cap*/) { return Isa::kBaseline; }
const Kernels& kernels_for(Isa /*isa*/) { return kBaselineKernels; }
FlushToZero::FlushToZero() = default;
FlushToZero::~FlushToZero() = default;

#endif

}  // namespace glint
