// Compiled once per instruction set. The build names the target and the table.
#include "kernels/kernels.h"

#include "kernels/packet/camera/rays.h"
#include "kernels/packet/camera/sky.h"
#include "kernels/packet/camera/solid_stack.h"
#include "kernels/packet/film/film.h"
#include "kernels/packet/lighting/irradiance.h"
#include "kernels/packet/lighting/shade.h"
#include "kernels/packet/mapping/mapping.h"
#include "kernels/packet/material/layers.h"
#include "kernels/packet/material/materials.h"
#include "kernels/packet/material/matte.h"
#include "kernels/packet/paths/conversion.h"
#include "kernels/packet/paths/extend.h"
#include "kernels/packet/paths/mis.h"
#include "kernels/packet/paths/sampled_light.h"
#include "kernels/packet/pencils/find_hits.h"
#include "kernels/packet/queries/queries.h"
#include "kernels/packet/scatter/scatter.h"
#include "kernels/packet/shadows/shadows.h"
#include "kernels/packet/volumes/apply_media.h"

namespace glint {

extern const Kernels GLINT_KERNEL_TABLE;

const Kernels GLINT_KERNEL_TABLE{
    .lanes = HWY_NAMESPACE::kLanes,
    .solids_around = HWY_NAMESPACE::solids_around,
    .sees_only_sky = HWY_NAMESPACE::sees_only_sky,
    .camera_rays = HWY_NAMESPACE::camera_rays,
    .camera_samples = HWY_NAMESPACE::camera_samples,
    .find_hits = HWY_NAMESPACE::find_hits,
    .apply_media = HWY_NAMESPACE::apply_media,
    .find_surfaces = HWY_NAMESPACE::find_surfaces,
    .map_surfaces = HWY_NAMESPACE::map_surfaces,
    .absorb_in_glass = HWY_NAMESPACE::absorb_in_glass,
    .apply_materials = HWY_NAMESPACE::apply_materials,
    .apply_layers = HWY_NAMESPACE::apply_layers,

    .convert_hits = HWY_NAMESPACE::convert_hits,
    .apply_mis_weights = HWY_NAMESPACE::apply_mis_weights,
    .apply_matte = HWY_NAMESPACE::apply_matte,
    .find_albedos = HWY_NAMESPACE::find_albedos,
    .interpolate_irradiance = HWY_NAMESPACE::interpolate_irradiance,
    .add_irradiance = HWY_NAMESPACE::add_irradiance,
    .aim_gather_rays = HWY_NAMESPACE::aim_gather_rays,
    .shade = HWY_NAMESPACE::shade,
    .add_unshadowed = HWY_NAMESPACE::add_unshadowed,
    .add_sampled_light = HWY_NAMESPACE::add_sampled_light,
    .clamp_indirect = HWY_NAMESPACE::clamp_indirect,
    .add_to_film = HWY_NAMESPACE::add_to_film,
    .scatter = HWY_NAMESPACE::scatter,
    .reflect_layer = HWY_NAMESPACE::reflect_layer,
    .extend_paths = HWY_NAMESPACE::extend_paths,
    .sum_samples = HWY_NAMESPACE::sum_samples,
    .quantise = HWY_NAMESPACE::quantise,
    .evaluate_function = HWY_NAMESPACE::evaluate_function,
    .turbulence_at = HWY_NAMESPACE::turbulence_at,
    .is_in_volume = HWY_NAMESPACE::is_in_volume,
};

}  // namespace glint
