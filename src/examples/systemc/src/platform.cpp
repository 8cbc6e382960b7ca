// Two ECC memories in one JVM, and a bench that checks how they answer.
// Usage: platform CLASS_PATH SCENARIO [JVM_OPTION...]
#include <scrubjay/tlm_memory.h>

#include <fstream>
#include <iostream>
#include <random>

#include "initiator.h"

using namespace sc_core;
using namespace tlm;

namespace {

constexpr unsigned SRAM_BYTES = 4096;
constexpr unsigned char ON = TLM_BYTE_ENABLED, OFF = TLM_BYTE_DISABLED;

int failures = 0;

void expect(const char *what, bool holds) {
    std::cout << (holds ? "ok      " : "FAILED  ") << what << '\n';
    failures += !holds;
}

sc_time ns(double count) { return sc_time(count, SC_NS); }

std::uint64_t counter(scrubjay::EccMemory &memory, const char *name) {
    return memory.with_java([&](const scrubjay::Java &java, jobject ram) {
        return java.get_long(java.get(ram, "counters", "()Ldev/scrubjay/memory/Counters;"), name, "()J");
    });
}

struct Bench : sc_module {
    Initiator cpu{"cpu"}, dma{"dma"}, disk{"disk"};
    scrubjay::TlmMemory<> &sram, &flash;
    bool finished = false;

    SC_HAS_PROCESS(Bench);

    Bench(sc_module_name name, scrubjay::TlmMemory<> &sram, scrubjay::TlmMemory<> &flash)
        : sc_module(name), sram(sram), flash(flash) {
        SC_THREAD(run);
    }

    void run() {
        errors_and_latency();
        byte_enables();
        refusals();
        debug_transport();
        several_threads();
        against_a_byte_array("random transactions on 8-byte words match a byte array", cpu);
        against_a_byte_array("so do those on the scenario's big-endian 4-byte words", dma);
        against_a_byte_array("and those on words of 80 bytes", disk);
        time_and_strikes();
        java_exceptions();
        finished = true;
    }

    // The latencies are the defaults: 10 ns for a clean read or a whole write, and 20 ns for the others.
    void errors_and_latency() {
        const Bytes word = {1, 2, 3, 4, 5, 6, 7, 8};
        auto deltas = sc_delta_count();
        expect("a write takes 10 ns", cpu.write(64, word).delay == ns(10));
        Reply reply = cpu.read(64, 8);
        expect("a read gives it back in 10 ns", reply.data == word && reply.delay == ns(10));
        expect("neither waits for time or a delta cycle", sc_delta_count() == deltas);
        expect("the other memory is untouched", dma.read(64, 8).data != word);

        sram.memory().flip_bits(8, {5});
        reply = cpu.read(64, 8);
        expect("one flip is corrected in 20 ns", reply.response == TLM_OK_RESPONSE && reply.data == word &&
                                                     reply.delay == ns(20) && sram.memory().corrected() == 1);
        sram.memory().flip_bits(8, {70});
        expect("two flips are an error response", cpu.read(64, 8).response == TLM_GENERIC_ERROR_RESPONSE);
        expect("so is a write to part of that word",
               cpu.write(65, {9}).response == TLM_GENERIC_ERROR_RESPONSE &&
                   cpu.write(64, word, {ON, OFF}).response == TLM_GENERIC_ERROR_RESPONSE);
        expect("a read that disables that word's bytes is not", cpu.read(63, 2, {ON, OFF}).response == TLM_OK_RESPONSE);
        expect("a whole write cures it", cpu.write(64, word, {ON}).response == TLM_OK_RESPONSE &&
                                             cpu.read(64, 8).delay == ns(10) && sram.memory().uncorrectable() == 3);
    }

    void byte_enables() {
        Reply reply = cpu.write(128, {1, 2, 3, 4, 5, 6, 7, 8}, {ON, OFF});
        expect("scattered byte enables are one read-modify-write",
               reply.delay == ns(20) && cpu.read(128, 8).data == Bytes{1, 0, 3, 0, 5, 0, 7, 0});
        expect("a read leaves disabled bytes alone", cpu.read(128, 3, {OFF, OFF, ON}).data == Bytes{0xEE, 0xEE, 3});
    }

    void refusals() {
        auto busy = counter(sram.memory(), "busyNanos");
        expect("an access past the end is an address error",
               cpu.write(SRAM_BYTES - 1, {1, 2}).response == TLM_ADDRESS_ERROR_RESPONSE &&
                   cpu.read(UINT64_MAX, 2).response == TLM_ADDRESS_ERROR_RESPONSE);
        Transaction streaming(TLM_WRITE_COMMAND, 0, Bytes(8));
        streaming.set_streaming_width(4);
        expect("streaming is a burst error", cpu.send(streaming).response == TLM_BURST_ERROR_RESPONSE);
        Transaction no_enables(TLM_WRITE_COMMAND, 0, Bytes(8), {ON});
        no_enables.set_byte_enable_length(0);
        expect("empty byte enables are an error", cpu.send(no_enables).response == TLM_BYTE_ENABLE_ERROR_RESPONSE);
        Transaction ignored(TLM_IGNORE_COMMAND, 0, Bytes(8));
        expect("the ignore command succeeds", cpu.send(ignored).response == TLM_OK_RESPONSE);
        Transaction request(TLM_READ_COMMAND, 0, Bytes(8));
        tlm_dmi grant;
        expect("DMI is denied", !cpu.socket->get_direct_mem_ptr(request, grant));
        expect("none of those reached the memory", counter(sram.memory(), "busyNanos") == busy);
    }

    void debug_transport() {
        auto corrected = sram.memory().corrected();
        expect("the image from before the simulation is there", cpu.read(256, 2).data == Bytes{0xB0, 0x07});
        sram.memory().flip_bits(32, {0});
        cpu.debug(TLM_WRITE_COMMAND, 257, {0x55});
        expect("a debugger sees corrected data and logs nothing",
               cpu.debug(TLM_READ_COMMAND, 256, Bytes(2)) == Bytes{0xB0, 0x55} &&
                   sram.memory().corrected() == corrected);
        expect("and mends nothing", cpu.read(256, 2).delay == ns(20));
        expect("its access stops at the end", cpu.debug(TLM_READ_COMMAND, SRAM_BYTES - 3, Bytes(8)).size() == 3);
    }

    void several_threads() {
        for (unsigned char i = 0; i < 3; i++) {
            sc_spawn([this, i] { cpu.write(512 + i, {static_cast<unsigned char>(i + 1)}); });
        }
        wait(ns(1));
        expect("threads that call at once are all served", cpu.read(512, 3).data == Bytes{1, 2, 3});

        sc_event calling;
        sc_process_handle victim = sc_spawn([&] {
            wait(ns(1));
            calling.notify();
            cpu.write(520, {9});
        });
        sc_spawn_options method;
        method.spawn_method();
        method.dont_initialize();
        method.set_sensitivity(&calling);
        sc_process_handle killer = sc_spawn([&] { victim.kill(); }, "killer", &method);
        wait(ns(2));
        killer.kill();
        // The kernel runs methods in the order of their notifications, so the kill comes before the service.
        expect("the request of a thread that is killed in its call is dropped",
               victim.terminated() && cpu.read(520, 1).data == Bytes{0});
    }

    static void against_a_byte_array(const char *what, Initiator &initiator) {
        std::mt19937 random(1);
        Bytes model(256);
        bool same = initiator.write(0, model).response == TLM_OK_RESPONSE;
        for (int round = 0; round < 2000; round++) {
            Bytes data(1 + random() % 40), enables(random() % 10);
            std::generate(data.begin(), data.end(), [&] { return random(); });
            std::generate(enables.begin(), enables.end(), [&] { return random() % 3 ? ON : OFF; });
            unsigned address = random() % (model.size() - data.size() + 1);
            bool writing = random() % 2;
            Reply reply =
                writing ? initiator.write(address, data, enables) : initiator.read(address, data.size(), enables);
            same &= reply.response == TLM_OK_RESPONSE;
            for (unsigned i = 0; i < data.size(); i++) {
                bool enabled = enables.empty() || enables[i % enables.size()] == ON;
                if (writing && enabled) {
                    model[address + i] = data[i];
                }
                same &= reply.data[i] == (writing ? data[i] : enabled ? model[address + i] : 0xEE);
            }
        }
        expect(what, same);
    }

    void time_and_strikes() {
        auto now = [&] {
            return sram.memory().with_java(
                [](const scrubjay::Java &java, jobject ram) { return java.get_long(ram, "nowNanos", "()J"); });
        };
        wait(ns(1000) - sc_time_stamp());
        Transaction ahead(TLM_READ_COMMAND, 0, Bytes(8));
        ahead.delay = ns(500);
        expect("the clock is the time stamp plus the delay", cpu.send(ahead).delay == ns(510) && now() == 1500);
        expect("an initiator that lags does not turn it back", cpu.read(0, 8).delay == ns(10) && now() == 1500);

        const Bytes image(flash.memory().bytes(), 0x5A);
        dma.write(0, image);
        wait(25 * 3600, SC_SEC);
        Reply reply = dma.read(0, image.size());
        expect("a day's 20 strikes leave the scrubbed memory's data whole",
               reply.response == TLM_OK_RESPONSE && reply.data == image && counter(flash.memory(), "strikes") == 20 &&
                   flash.memory().corrected() > 0);
    }

    void java_exceptions() {
        sram.memory().with_java([](const scrubjay::Java &java, jobject ram) {
            java->CallVoidMethod(ram, java.method(ram, "close", "()V"));
            java.check();
        });
        // By default the report ends the simulation.
        sc_report_handler::set_actions("scrubjay", SC_DO_NOTHING);
        expect("a Java exception is reported, with an error response",
               cpu.read(0, 8).response == TLM_GENERIC_ERROR_RESPONSE &&
                   cpu.debug(TLM_READ_COMMAND, 0, Bytes(8)).empty() && sc_report_handler::get_count("scrubjay") == 2);
        expect("and the other memory works on", dma.read(0, 1).data == Bytes{0x5A});
    }
};

template <class... A> bool is_refused(const char *reason, A... settings) {
    try {
        scrubjay::EccMemory memory(settings...);
        return false;
    } catch (const scrubjay::JavaError &error) {
        return std::string(error.what()).find(reason) != std::string::npos;
    }
}

} // namespace

int sc_main(int argc, char **argv) {
    if (argc < 3) {
        std::cerr << "usage: platform CLASS_PATH SCENARIO [JVM_OPTION...]\n";
        return 2;
    }
    const std::string class_path = argv[1];
    const std::filesystem::path scenario = argv[2];
    const std::vector<std::string> jvm_options(argv + 3, argv + argc);

    // snippet: platform
    scrubjay::Jvm::start(class_path, jvm_options);
    scrubjay::TlmMemory<> sram("sram", "hsiao:64", SRAM_BYTES);
    scrubjay::TlmMemory<> flash("flash", scenario);
    // end snippet
    Bench bench("bench", sram, flash);
    bench.cpu.socket.bind(sram.socket);
    bench.dma.socket.bind(flash.socket);
    scrubjay::TlmMemory<> sectors("sectors", "bch:640,t=2", 800);
    bench.disk.socket.bind(sectors.socket);

    expect("bad settings are refused with the cause", is_refused("hsioa", "hsioa:64", 64) &&
                                                          is_refused("byte addresses", "hamming:4", 64) &&
                                                          is_refused("absent.yaml", "absent.yaml"));
    const std::string image = std::string(argv[0]) + "-boot.bin";
    std::ofstream(image, std::ios::binary) << "\xB0\x07";
    sram.memory().load_image(256, image);

    sc_start();
    expect("the bench ran to its end", bench.finished);
    return failures == 0 ? 0 : 1;
}
