// The DPI-C functions of scrubjay_sram.sv. Each returns a scrubjay_status. Simulators compile it as C or as C++.
#include <scrubjay.h>
#include <stdlib.h>
#include <string.h>
#include <svdpi.h>

#ifdef __cplusplus
extern "C" {
#endif

#define MEMORY(handle) ((scrubjay_memory *)(handle))
#define LIMBS(array) ((uint64_t *)svGetArrayPtr(array))
#define COUNT(array) ((size_t)svSize(array, 1))

// Settings have semicolons between them. Returns a list that ends with NULL and points into the text.
static const char **split(char *text) {
    const char **list = (const char **)calloc(strlen(text) + 1, sizeof *list);
    for (size_t count = 0; list && *(text += strspn(text, "; ")); count++) {
        list[count] = text;
        text += strcspn(text, ";");
        if (*text) {
            *text++ = '\0';
        }
    }
    return list;
}

// The settings give the size, and for a scenario the code as well.
int scrubjay_dpi_open(const char *scenario, const char *code, const char *settings, void **handle) {
    scrubjay_memory *memory = NULL;
    size_t size = strlen(settings) + 1;
    char *text = (char *)malloc(size);
    const char **list = text ? split((char *)memcpy(text, settings, size)) : NULL;
    int status = !list       ? SCRUBJAY_ERROR_MEMORY
                 : *scenario ? scrubjay_open_scenario(scenario, list, &memory)
                             : scrubjay_open(code, 0, list, &memory);
    free(list);
    free(text);
    *handle = memory;
    return status;
}

int scrubjay_dpi_close(void *handle) { return scrubjay_close(MEMORY(handle)); }

const char *scrubjay_dpi_last_error(void) { return scrubjay_last_error(); }

int scrubjay_dpi_data_bits(void *handle) {
    scrubjay_info info;
    int status = scrubjay_get_info(MEMORY(handle), &info);
    return status < 0 ? status : (int)info.data_bits;
}

int scrubjay_dpi_advance_to(void *handle, unsigned long long nanos) {
    return scrubjay_advance_to(MEMORY(handle), nanos);
}

int scrubjay_dpi_read(void *handle, unsigned long long word, const svOpenArrayHandle data) {
    return scrubjay_read_limbs(MEMORY(handle), word, LIMBS(data), COUNT(data));
}

int scrubjay_dpi_write(void *handle, unsigned long long word, const svOpenArrayHandle data,
                       const svOpenArrayHandle mask, svBit whole) {
    return scrubjay_write_limbs(MEMORY(handle), word, LIMBS(data), whole ? NULL : LIMBS(mask), COUNT(data));
}

int scrubjay_dpi_flip(void *handle, unsigned long long word, unsigned bit) {
    const uint32_t bits[] = {bit};
    return scrubjay_flip_bits(MEMORY(handle), word, bits, 1);
}

int scrubjay_dpi_cell_of(void *handle, unsigned long long word, unsigned index, int *bank, long long *row,
                         int *column) {
    scrubjay_cell cell = {0, 0, 0};
    int status = scrubjay_cell_of(MEMORY(handle), word, index, &cell);
    *bank = (int)cell.bank;
    *row = cell.row;
    *column = (int)cell.column;
    return status;
}

int scrubjay_dpi_strike(void *handle, int bank, long long row, int column, unsigned columns, unsigned rows,
                        int levels) {
    scrubjay_cell origin = {bank, row, column};
    return scrubjay_strike(MEMORY(handle), origin, columns, rows, levels);
}

int scrubjay_dpi_stick(void *handle, int bank, long long row, int column, int level) {
    scrubjay_cell cell = {bank, row, column};
    return scrubjay_add_defect(MEMORY(handle), SCRUBJAY_STUCK_CELL, cell, level);
}

#ifdef __cplusplus
}
#endif
