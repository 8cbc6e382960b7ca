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
        static Method method = named("read");
        return send(method, {handle_, address, length}, nullptr, 0, into, length);
    }

    Access write(std::uint64_t address, const unsigned char *from, std::uint32_t length) {
        static Method method = named("write");
        return send(method, {handle_, address}, from, length);
    }

    // Writes those bytes of one word whose bits are set in `enabled`, in one read-modify-write. Byte i is from[i].
    Access write_partly(std::uint64_t word, const unsigned char *from, std::uint64_t enabled) {
        return write_where(word, from, [&](std::uint32_t i) { return i < 64 && (enabled >> i & 1); });
    }

    // The same for a word of any width: writes each byte i for which is_enabled(i) holds.
    template <class Test> Access write_where(std::uint64_t word, const unsigned char *from, const Test &is_enabled) {
        const std::uint32_t limbs = (word_bytes_ + 7) / 8;
        std::vector<std::uint64_t> data_then_mask(2 * limbs);
        for (std::uint32_t i = 0; i < word_bytes_; i++) {
            if (is_enabled(i)) {
                std::uint32_t place = big_endian_ ? word_bytes_ - 1 - i : i;
                data_then_mask[place / 8] |= std::uint64_t{from[i]} << place % 8 * 8;
                data_then_mask[limbs + place / 8] |= std::uint64_t{0xFF} << place % 8 * 8;
            }
        }
        static Method method = named("writeMasked");
        return send(method, {handle_, word}, data_then_mask.data(), 8 * data_then_mask.size());
    }

    // For debuggers: these two mend, log and count nothing.
    Status peek(std::uint64_t address, unsigned char *into, std::uint32_t length) {
        static Method method = named("peek");
        return send(method, {handle_, address, length}, nullptr, 0, into, length).status;
    }

    void poke(std::uint64_t address, const unsigned char *from, std::uint32_t length) {
        static Method method = named("poke");
        send(method, {handle_, address}, from, length);
    }

    // Writes a raw binary file from an address on, and returns its length in bytes.
    std::uint64_t load_image(std::uint64_t address, const std::filesystem::path &image) {
        static Method method = named("loadImage");
        const std::string name = std::filesystem::current_path() / image;
        std::uint64_t length = 0;
        send(method, {handle_, address}, name.data(), name.size(), &length, sizeof length);
        return length;
    }

    // Moves the clock on to a time, unless it is there already.
    void advance_to(std::uint64_t nanos) {
        static Method method = named("advanceTo");
        send(method, {handle_, nanos});
    }

    // Flips bits of the codeword at a word address.
    void flip_bits(std::uint64_t word, const std::vector<jint> &bits) {
        static Method method = named("flipBits");
        send(method, {handle_, word}, bits.data(), sizeof(jint) * bits.size());
    }

    std::uint64_t corrected() const { return logged("corrected"); }
    std::uint64_t uncorrectable() const { return logged("uncorrectable"); }

    // Returns action(java, the Java EccMemory), for the rest of its interface.
    template <class Action> std::invoke_result_t<Action, const Java &, jobject> with_java(const Action &action) const {
        return Jvm::call([&](const Java &java) { return action(java, memory_); });
    }

  private:
    using Method = scrubjay_bridge_method;

    static constexpr Method named(const char *name) {
        return {SCRUBJAY_BRIDGE_MEMORY_CALLS, name, nullptr, nullptr, nullptr};
    }

    static Access send(Method &method, std::initializer_list<std::uint64_t> arguments, const void *input = nullptr,
                       std::size_t input_length = 0, void *output = nullptr, std::size_t output_length = 0) {
        scrubjay_bridge_call call{
            &method, arguments.begin(), arguments.size(), input, input_length, output, output_length, 0, 0, 0, nullptr};
        Jvm::send(call);
        return {static_cast<Status>(call.status), static_cast<std::uint64_t>(call.latency_nanos)};
    }

    template <class MakeBuilder> void open(const MakeBuilder &make_builder) {
        try {
            Jvm::call([&](const Java &java) {
                jobject memory = java.get(make_builder(java), "build", "()Ldev/scrubjay/memory/EccMemory;");
                jclass calls = java.type("dev/scrubjay/memory/internal/spi/bridge/MemoryCalls");
                jmethodID adopt = java(java->GetStaticMethodID(calls, "adopt", "(Ldev/scrubjay/memory/EccMemory;)J"));
                handle_ = java(java->CallStaticLongMethod(calls, adopt, memory));
                memory_ = java->NewGlobalRef(memory);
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
    }

    void close() noexcept {
        if (!handle_) {
            return;
        }
        try {
            Jvm::call([&](const Java &java) { java->DeleteGlobalRef(memory_); });
            static Method method = named("close");
            send(method, {handle_});
        } catch (const std::exception &) {
            // The host has ended its JVM, and the memory with it.
        }
    }

    std::uint64_t logged(const char *count) const {
        return with_java([&](const Java &java, jobject memory) {
            return java.get_long(java.get(memory, "errorLog", "()Ldev/scrubjay/log/ErrorLog;"), count, "()J");
        });
    }

    jobject memory_{};
    std::uint64_t handle_{};
    std::uint64_t bytes_{};
    std::uint32_t word_bytes_{};
    bool big_endian_{};
};

} // namespace scrubjay

#endif
