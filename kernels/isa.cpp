// Picks among the compiled kernels by hand: Highway's own dispatch lives in a shared library
// that takes longer to start than a small scene takes to render.
#include "kernels/isa.h"

#include <algorithm>

#include "kernels/kernels.h"

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

namespace glint {

// A build may leave any of these out.
[[gnu::weak]] extern const Kernels kBaselineKernels, kSse4Kernels, kAvx2Kernels, kAvx512Kernels,
    kFallbackKernels;

namespace {

const Kernels* table_of(Isa isa) {
  return std::array{&kBaselineKernels, &kSse4Kernels, &kAvx2Kernels,
                    &kAvx512Kernels}[static_cast<std::size_t>(isa)];
}

}  // namespace

bool has_kernels_for(Isa isa) { return table_of(isa) != nullptr; }

Isa best_isa(Isa cap) {
  Isa isa = std::min(cap, machine_isa());
  while (isa != Isa::kBaseline && !has_kernels_for(isa)) isa = static_cast<Isa>(static_cast<int>(isa) - 1);
  return isa;
}

const Kernels& kernels_for(Isa isa) { return has_kernels_for(isa) ? *table_of(isa) : kFallbackKernels; }

#ifdef __x86_64__

Isa machine_isa() {
  const bool sse4 =
      __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                    __builtin_cpu_supports("bmi2");
  const bool avx512 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  return avx512 ? Isa::kAvx512 : (avx2 ? Isa::kAvx2 : (sse4 ? Isa::kSse4 : Isa::kBaseline));
}

FlushToZero::FlushToZero() : saved_(_mm_getcsr()) {
  _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
}
FlushToZero::~FlushToZero() { _mm_setcsr(saved_); }

#else

Isa machine_isa() { return Isa::kBaseline; }

FlushToZero::FlushToZero() = default;
FlushToZero::~FlushToZero() = default;

#endif

}  // namespace glint
