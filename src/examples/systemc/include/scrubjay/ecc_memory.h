// Scrubjay's EccMemory for C++ hosts. It does not depend on SystemC.
#ifndef SCRUBJAY_ECC_MEMORY_H
#define SCRUBJAY_ECC_MEMORY_H

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "jvm.h"

namespace scrubjay {

// In rising order of harm.
enum class Status { clean, corrected, uncorrectable };

// The worst verdict on the words of an access, and the sum of their latencies.
struct Access {
    Status status = Status::clean;
    std::uint64_t latency_nanos = 0;

    void add(const Access &other) {
        status = std::max(status, other.status);
        latency_nanos += other.latency_nanos;
    }
};

// One memory. An error in a word is a Status; anything else that goes wrong is a JavaError.
// One thread uses a memory at a time.
class EccMemory {
  public:
    // The longest access, in bytes.
    static constexpr std::uint32_t MAX_LENGTH = 1 << 26;

    EccMemory(const std::string &code, std::uint64_t bytes) {
        open([&](const Java &java) {
            jobject builder =
                java.get_static("dev/scrubjay/memory/EccMemory", "builder", "()Ldev/scrubjay/memory/MemoryBuilder;");
            java.get(builder, "code", "(Ljava/lang/String;)Ldev/scrubjay/memory/MemoryBuilder;", java.string(code));
            return java.get(builder, "bytes", "(J)Ldev/scrubjay/memory/MemoryBuilder;", static_cast<jlong>(bytes));
        });
    }

    // Needs scrubjay-study on the class path.
    explicit EccMemory(const std::filesystem::path &scenario) {
        open([&](const Java &java) {
            jobject loaded =
                java.get_static("dev/scrubjay/scenario/Scenario", "load",
                                "(Ljava/nio/file/Path;)Ldev/scrubjay/scenario/Scenario;", java.path(scenario));
            return java.get(loaded, "memory", "()Ldev/scrubjay/memory/MemoryBuilder;");
        });
    }

    ~EccMemory() { close(); }
    EccMemory(const EccMemory &) = delete;
    EccMemory &operator=(const EccMemory &) = delete;

    std::uint64_t bytes() const { return bytes_; }
    std::uint32_t word_bytes() const { return word_bytes_; }

    Access read(std::uint64_t address, unsigned char *into, std::uint32_t length) {
        return Jvm::call([&](const Java &java) { return finish(java, fetch(java, try_read_, address, into, length)); });
    }

    Access write(std::uint64_t address, const unsigned char *from, std::uint32_t length) {
        return Jvm::call([&](const Java &java) {
            return finish(java, java(java->CallObjectMethod(memory_, try_write_, static_cast<jlong>(address),
                                                            filled(java, from, length), 0, length)));
        });
    }

    // Writes those bytes of one word whose bits are set in `enabled`, in one read-modify-write. Byte i is from[i].
    Access write_partly(std::uint64_t word, const unsigned char *from, std::uint64_t enabled) {
        jlong data[8] = {}, mask[8] = {};
        for (std::uint32_t i = 0; i < word_bytes_; i++) {
            if (enabled >> i & 1) {
                std::uint32_t place = big_endian_ ? word_bytes_ - 1 - i : i;
                data[place / 8] |= static_cast<jlong>(std::uint64_t{from[i]} << place % 8 * 8);
                mask[place / 8] |= static_cast<jlong>(std::uint64_t{0xFF} << place % 8 * 8);
            }
        }
        return Jvm::call([&](const Java &java) {
            java->CallVoidMethod(memory_, write_partly_, static_cast<jlong>(word), longs(java, data),
                                 longs(java, mask));
            forgive_uncorrectable(java);
            return finish(java, java(java->CallObjectMethod(memory_, last_status_)));
        });
    }

    // For debuggers: these two mend, log and count nothing.
    Status peek(std::uint64_t address, unsigned char *into, std::uint32_t length) {
        return Jvm::call([&](const Java &java) { return status_of(java, fetch(java, peek_, address, into, length)); });
    }

    void poke(std::uint64_t address, const unsigned char *from, std::uint32_t length) {
        Jvm::call([&](const Java &java) {
            java->CallVoidMethod(memory_, poke_, static_cast<jlong>(address), filled(java, from, length), 0, length);
            java.check();
        });
    }

    // Writes a raw binary file from an address on, and returns its length in bytes.
    std::uint64_t load_image(std::uint64_t address, const std::filesystem::path &image) {
        return with_java([&](const Java &java, jobject memory) {
            return java.get_long(memory, "loadImage", "(JLjava/nio/file/Path;)J", static_cast<jlong>(address),
                                 java.path(image));
        });
    }

    // Moves the clock on to a time, unless it is there already.
    void advance_to(std::uint64_t nanos) {
        Jvm::call([&](const Java &java) {
            auto now = static_cast<std::uint64_t>(java(java->CallLongMethod(memory_, now_)));
            if (nanos > now) {
                java->CallVoidMethod(memory_, advance_, static_cast<jlong>(nanos - now));
                java.check();
            }
        });
    }

    // Flips bits of the codeword at a word address.
    void flip_bits(std::uint64_t word, const std::vector<jint> &bits) {
        with_java([&](const Java &java, jobject memory) {
            auto count = static_cast<jsize>(bits.size());
            jintArray array = java(java->NewIntArray(count));
            java->SetIntArrayRegion(array, 0, count, bits.data());
            jobject faults = java.get(memory, "faults", "()Ldev/scrubjay/fault/FaultInjector;");
            java->CallVoidMethod(faults, java.method(faults, "flipBits", "(J[I)V"), static_cast<jlong>(word), array);
            java.check();
        });
    }

    std::uint64_t corrected() const { return logged("corrected"); }
    std::uint64_t uncorrectable() const { return logged("uncorrectable"); }

    // Returns action(java, the Java EccMemory), for the rest of its interface.
    template <class Action>
    std::invoke_result_t<Action, const Java &, jobject> with_java(const Action &action) const {
        return Jvm::call([&](const Java &java) { return action(java, memory_); });
    }

  private:
    template <class MakeBuilder> void open(const MakeBuilder &make_builder) {
        try {
            Jvm::call([&](const Java &java) {
                memory_ =
                    java->NewGlobalRef(java.get(make_builder(java), "build", "()Ldev/scrubjay/memory/EccMemory;"));
            });
            Jvm::call([&](const Java &java) { bind(java); });
        } catch (...) {
            close();
            throw;
        }
    }

    void bind(const Java &java) {
        jobject code = java.get(memory_, "code", "()Ldev/scrubjay/code/Code;");
        jint data_bits = java(java->CallIntMethod(code, java.method(code, "dataBits", "()I")));
        if (data_bits % 8 != 0) {
            throw JavaError("words of " + std::to_string(data_bits) +
                            " bits have no byte addresses; choose a code such as hsiao:32");
        }
        word_bytes_ = data_bits / 8;
        bytes_ = java.get_long(memory_, "bytes", "()J");
        big_endian_ = java.describe(java.get(memory_, "byteOrder", "()Ljava/nio/ByteOrder;")) == "BIG_ENDIAN";
        try_read_ = java.method(memory_, "tryRead", "(J[BII)Ldev/scrubjay/code/Status;");
        try_write_ = java.method(memory_, "tryWrite", "(J[BII)Ldev/scrubjay/code/Status;");
        write_partly_ = java.method(memory_, "writeWordPartial", "(J[J[J)V");
        peek_ = java.method(memory_, "peek", "(J[BII)Ldev/scrubjay/code/Status;");
        poke_ = java.method(memory_, "poke", "(J[BII)V");
        last_status_ = java.method(memory_, "lastStatus", "()Ldev/scrubjay/code/Status;");
        last_latency_ = java.method(memory_, "lastLatencyNanos", "()J");
        now_ = java.method(memory_, "nowNanos", "()J");
        advance_ = java.method(memory_, "advanceNanos", "(J)V");
        auto constant = [&](const char *name) {
            return java->NewGlobalRef(java.get_static("dev/scrubjay/code/Status", "valueOf",
                                                      "(Ljava/lang/String;)Ldev/scrubjay/code/Status;",
                                                      java.string(name)));
        };
        clean_ = constant("CLEAN");
        corrected_ = constant("CORRECTED");
    }

    void close() noexcept {
        if (!memory_) {
            return;
        }
        try {
            Jvm::call([&](const Java &java) {
                java->CallVoidMethod(memory_, java.method(memory_, "close", "()V"));
                java->ExceptionClear();
                for (jobject reference : {memory_, clean_, corrected_, static_cast<jobject>(buffer_)}) {
                    java->DeleteGlobalRef(reference);
                }
            });
        } catch (const std::exception &) {
            // The host has ended its JVM, and the memory with it.
        }
    }

    // Returns the Java array through which bytes pass, with room for a length.
    jbyteArray buffer(const Java &java, std::uint32_t length) {
        if (length > MAX_LENGTH) {
            throw JavaError("an access has at most " + std::to_string(MAX_LENGTH) + " bytes; split it");
        } else if (!buffer_ || length > buffer_length_) {
            jobject larger = java->NewGlobalRef(java(java->NewByteArray(static_cast<jsize>(length))));
            java->DeleteGlobalRef(buffer_);
            buffer_ = static_cast<jbyteArray>(larger);
            buffer_length_ = length;
        }
        return buffer_;
    }

    jbyteArray filled(const Java &java, const unsigned char *from, std::uint32_t length) {
        java->SetByteArrayRegion(buffer(java, length), 0, length, reinterpret_cast<const jbyte *>(from));
        return java(buffer_);
    }

    jobject fetch(const Java &java, jmethodID method, std::uint64_t address, unsigned char *into,
                  std::uint32_t length) {
        jobject status =
            java(java->CallObjectMethod(memory_, method, static_cast<jlong>(address), buffer(java, length), 0, length));
        java->GetByteArrayRegion(buffer_, 0, length, reinterpret_cast<jbyte *>(into));
        return java(status);
    }

    static jlongArray longs(const Java &java, const jlong (&values)[8]) {
        jlongArray array = java(java->NewLongArray(8));
        java->SetLongArrayRegion(array, 0, 8, values);
        return array;
    }

    // The memory throws once the access is done, and lastStatus() tells the same.
    static void forgive_uncorrectable(const Java &java) {
        if (jthrowable thrown = java->ExceptionOccurred()) {
            java->ExceptionClear();
            if (!java->IsInstanceOf(thrown, java.type("dev/scrubjay/memory/UncorrectableException"))) {
                throw JavaError(java.describe(thrown));
            }
        }
    }

    Status status_of(const Java &java, jobject status) const {
        return java->IsSameObject(status, clean_)       ? Status::clean
               : java->IsSameObject(status, corrected_) ? Status::corrected
                                                        : Status::uncorrectable;
    }

    Access finish(const Java &java, jobject status) const {
        jlong latency = java(java->CallLongMethod(memory_, last_latency_));
        return {status_of(java, status), static_cast<std::uint64_t>(latency)};
    }

    std::uint64_t logged(const char *count) const {
        return with_java([&](const Java &java, jobject memory) {
            return java.get_long(java.get(memory, "errorLog", "()Ldev/scrubjay/log/ErrorLog;"), count, "()J");
        });
    }

    jobject memory_{}, clean_{}, corrected_{};
    jmethodID try_read_{}, try_write_{}, write_partly_{}, peek_{}, poke_{};
    jmethodID last_status_{}, last_latency_{}, now_{}, advance_{};
    jbyteArray buffer_{};
    std::uint32_t buffer_length_{};
    std::uint64_t bytes_{};
    std::uint32_t word_bytes_{};
    bool big_endian_{};
};

} // namespace scrubjay

#endif
