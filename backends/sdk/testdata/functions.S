/* SH4 functions in a file of their own. */
#define COUNT r5
        .text
        .globl _sum_of
        .globl _shifted
        .align 2
_sum_of:
        fldi0   fr0
.next:  fmov    @r4+, fr1
        dt      COUNT
        bf/s    .next
        fadd    fr1, fr0        ! runs before the branch
        rts
        nop

_shifted:
        shld    r5, r4
        rts
        mov     r4, r0
