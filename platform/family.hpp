// The back ends of the target being compiled for. platform/CMakeLists.txt asks the same questions.
#pragma once

#if defined(__x86_64__) || defined(__i386__)
#include "x86/family.hpp"
#elif defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#include "neon/family.hpp"
#elif defined(__ARM_ARCH_PROFILE) && __ARM_ARCH_PROFILE == 'M' && !defined(__ARM_BIG_ENDIAN)
#include "cortex_m/family.hpp"
#else
#include "scalar/family.hpp"
#endif
