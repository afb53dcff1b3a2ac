// Keeps the promise of -mno-unaligned-access on Thumb-2 cores, where newlib's memcpy breaks it.
// Compilers call memcpy by themselves, so each object gets a local one that copies single bytes.
#pragma once

#if defined(__thumb2__) && defined(__ELF__) && !defined(__ARM_FEATURE_UNALIGNED)
asm(".ifndef memcpy\n"
    ".pushsection .text.fxdct_copy_bytes, \"ax\", %progbits\n"
    ".syntax unified\n"
    ".balign 2\n"
    ".thumb_func\n"
    "memcpy:\n"
    ".thumb_func\n"
    "__aeabi_memcpy:\n"
    ".thumb_set __aeabi_memcpy4, memcpy\n"
    ".thumb_set __aeabi_memcpy8, memcpy\n"
    "  mov ip, r0\n"
    "  cbz r2, 2f\n"
    "1:\n"
    "  ldrb r3, [r1], #1\n"
    "  strb r3, [ip], #1\n"
    "  subs r2, #1\n"
    "  bne 1b\n"
    "2:\n"
    "  bx lr\n"
    ".popsection\n"
    ".endif");
#endif
