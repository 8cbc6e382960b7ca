// Snapshots and checkpoints.
#include "library.h"

#define SNAPSHOT_CALLS JAVA_PACKAGE "SnapshotCalls"

scrubjay_status scrubjay_save_snapshot(scrubjay_memory *memory, const char *path) {
    PREPARE(SNAPSHOT_CALLS, "saveFile", NUMBER(memory));
    return send_path(&request, path, NULL, 0);
}

scrubjay_status scrubjay_restore_snapshot(scrubjay_memory *memory, const char *path) {
    PREPARE(SNAPSHOT_CALLS, "restoreFile", NUMBER(memory));
    return send_path(&request, path, NULL, 0);
}

scrubjay_status scrubjay_save_stream(scrubjay_memory *memory, scrubjay_sink *sink, void *context) {
    REQUIRE(sink);
    PREPARE(SNAPSHOT_CALLS, "saveStream", NUMBER(memory), NUMBER(sink), NUMBER(context));
    return send_call(&request);
}

scrubjay_status scrubjay_restore_stream(scrubjay_memory *memory, scrubjay_source *source, void *context) {
    REQUIRE(source);
    PREPARE(SNAPSHOT_CALLS, "restoreStream", NUMBER(memory), NUMBER(source), NUMBER(context));
    return send_call(&request);
}

scrubjay_status scrubjay_take_checkpoint(scrubjay_memory *memory, scrubjay_checkpoint **checkpoint) {
    REQUIRE(checkpoint);
    uint64_t handle = 0;
    PREPARE(SNAPSHOT_CALLS, "takeCheckpoint", NUMBER(memory));
    scrubjay_status status = send_taking(&request, &handle, sizeof handle);
    *checkpoint = (scrubjay_checkpoint *)(uintptr_t)handle;
    return status;
}

scrubjay_status scrubjay_restore_checkpoint(scrubjay_memory *memory, scrubjay_checkpoint *checkpoint) {
    PREPARE(SNAPSHOT_CALLS, "restoreCheckpoint", NUMBER(memory), NUMBER(checkpoint));
    return send_call(&request);
}

scrubjay_status scrubjay_close_checkpoint(scrubjay_checkpoint *checkpoint) {
    PREPARE(SNAPSHOT_CALLS, "closeCheckpoint", NUMBER(checkpoint));
    return send_call(&request);
}
