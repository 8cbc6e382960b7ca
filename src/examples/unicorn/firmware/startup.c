// The vector table, and what C needs before it can run.
#include <stdint.h>

extern uint32_t data_image[], data_start[], data_end[], bss_start[], bss_end[], stack_top[];

uint32_t work(void);

// A write to it gives the host the result, and ends the run.
#define RESULT_PORT (*(volatile uint32_t *)0x40000000)

void reset(void) {
    const uint32_t *from = data_image;
    for (uint32_t *to = data_start; (uintptr_t)to < (uintptr_t)data_end; to++) {
        *to = *from++;
    }
    for (uint32_t *to = bss_start; (uintptr_t)to < (uintptr_t)bss_end; to++) {
        *to = 0;
    }
    RESULT_PORT = work();
    for (;;) {
    }
}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*entry)(void);
} vectors = {stack_top, reset};
