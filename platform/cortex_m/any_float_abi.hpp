// The integer sources are compiled with -mfloat-abi=soft, and pass no floating-point value. This
// sets Tag_ABI_VFP_args to tell the linker that they suit a hard-float program as well.
#pragma once

asm(".eabi_attribute 28, 3");
