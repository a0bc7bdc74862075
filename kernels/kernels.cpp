// Compiled once per instruction set. The build names the target and the table.
#include "kernels/kernels.h"

#include "kernels/packet/camera.h"
#include "kernels/packet/film.h"
#include "kernels/packet/lighting.h"
#include "kernels/packet/scatter.h"
#include "kernels/packet/shadows.h"
#include "kernels/packet/surface.h"

namespace glint {

extern const Kernels GLINT_KERNEL_TABLE;

const Kernels GLINT_KERNEL_TABLE{
    .lanes = HWY_NAMESPACE::kLanes,
    .camera_rays = HWY_NAMESPACE::camera_rays,
    .find_hits = HWY_NAMESPACE::find_hits,
    .prepare_surfaces = HWY_NAMESPACE::prepare_surfaces,
    .shade = HWY_NAMESPACE::shade,
    .add_unshadowed = HWY_NAMESPACE::add_unshadowed,
    .deposit = HWY_NAMESPACE::deposit,
    .scatter = HWY_NAMESPACE::scatter,
    .quantise = HWY_NAMESPACE::quantise,
};

}  // namespace glint
