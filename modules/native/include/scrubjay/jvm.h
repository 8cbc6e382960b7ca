// The process's one Java virtual machine, and calls into it that are safe from any thread or coroutine.
// C++17, Linux.
#ifndef SCRUBJAY_JVM_H
#define SCRUBJAY_JVM_H

#include <jni.h>

#include <algorithm>
#include <cstdint>
#include <future>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "bridge/call.h"
#include "bridge/start.h"

namespace scrubjay {

// A Java exception, with its class and message, or a failure of the JVM itself.
class JavaError : public std::runtime_error {
  public:
    using std::runtime_error::runtime_error;
};

// A JNIEnv for the length of one Jvm::call. Every Java exception becomes a JavaError.
class Java {
  public:
    explicit Java(JNIEnv *env) : env_(env) {
        // A thread that never returns to Java would otherwise keep every local reference for good.
        env_->PushLocalFrame(64);
        check();
    }
    ~Java() { env_->PopLocalFrame(nullptr); }
    Java(const Java &) = delete;
    Java &operator=(const Java &) = delete;

    JNIEnv *operator->() const { return env_; }

    void check() const {
        if (env_->ExceptionCheck()) {
            jthrowable thrown = env_->ExceptionOccurred();
            env_->ExceptionClear();
            throw JavaError(describe(thrown));
        }
    }

    // Returns the result of a JNI function, unless it threw.
    template <class T> T operator()(T result) const {
        check();
        return result;
    }

    jclass type(const char *name) const { return (*this)(env_->FindClass(name)); }

    jmethodID method(jobject object, const char *name, const char *signature) const {
        return (*this)(env_->GetMethodID(env_->GetObjectClass(object), name, signature));
    }

    template <class... A> jobject get(jobject object, const char *name, const char *signature, A... arguments) const {
        return (*this)(env_->CallObjectMethod(object, method(object, name, signature), arguments...));
    }

    template <class... A>
    jlong get_long(jobject object, const char *name, const char *signature, A... arguments) const {
        return (*this)(env_->CallLongMethod(object, method(object, name, signature), arguments...));
    }

    template <class... A>
    jobject get_static(const char *type_name, const char *name, const char *signature, A... arguments) const {
        jclass owner = type(type_name);
        jmethodID id = (*this)(env_->GetStaticMethodID(owner, name, signature));
        return (*this)(env_->CallStaticObjectMethod(owner, id, arguments...));
    }

    // Decodes UTF-8. NewStringUTF takes a dialect of it, which differs beyond U+FFFF.
    jobject string(const std::string &text) const {
        auto length = static_cast<jsize>(text.size());
        jbyteArray bytes = (*this)(env_->NewByteArray(length));
        env_->SetByteArrayRegion(bytes, 0, length, reinterpret_cast<const jbyte *>(text.data()));
        jclass owner = type("java/lang/String");
        jmethodID make = (*this)(env_->GetMethodID(owner, "<init>", "([BLjava/lang/String;)V"));
        return (*this)(env_->NewObject(owner, make, bytes, (*this)(env_->NewStringUTF("UTF-8"))));
    }

    jobject path(const std::string &text) const {
        jobject no_more = (*this)(env_->NewObjectArray(0, type("java/lang/String"), nullptr));
        return get_static("java/nio/file/Paths", "get", "(Ljava/lang/String;[Ljava/lang/String;)Ljava/nio/file/Path;",
                          string(text), no_more);
    }

    // Returns an object's toString(). It throws nothing, since it also serves to report what was thrown.
    std::string describe(jobject object) const {
        jmethodID to_string = env_->GetMethodID(env_->GetObjectClass(object), "toString", "()Ljava/lang/String;");
        auto text = static_cast<jstring>(to_string ? env_->CallObjectMethod(object, to_string) : nullptr);
        const char *chars = !env_->ExceptionCheck() && text ? env_->GetStringUTFChars(text, nullptr) : nullptr;
        if (!chars) {
            env_->ExceptionClear();
            return "a Java object that could not be described";
        }
        std::string result = chars;
        env_->ReleaseStringUTFChars(text, chars);
        return result;
    }

  private:
    JNIEnv *env_;
};

class Jvm {
  public:
    // Starts the JVM, which lives until the process ends. Call it from main or sc_main, before any memory is made.
    // Where the process has a JVM already, that one serves and this does nothing.
    static void start(const std::string &class_path, const std::vector<std::string> &more_options = {}) {
        if (running()) {
            return;
        }
        std::vector<const char *> options;
        for (const std::string &option : more_options) {
            options.push_back(option.c_str());
        }
        char *error = nullptr;
        if (!scrubjay_bridge_start(JNI_CreateJavaVM, class_path.c_str(), options.data(), options.size(), &error)) {
            fail(error);
        }
    }

    // Whether the caller is on its thread's own stack. An SC_THREAD is a coroutine with a stack of its own, which the
    // JVM takes for a stack overflow.
    static bool can_call_directly() { return scrubjay_bridge_is_direct(scrubjay_bridge_this_thread()); }

    // Returns action(const Java &). From a coroutine it runs on another thread, which is slow.
    template <class Action> static auto call(const Action &action) {
        auto with = [&](JNIEnv *env) { return action(Java(env)); };
        if (can_call_directly()) {
            return with(attached(scrubjay_bridge_attach(required(), scrubjay_bridge_this_thread())));
        }
        using Task = std::packaged_task<decltype(with(nullptr))(JNIEnv *)>;
        Task task(with);
        auto work = [](JNIEnv *env, scrubjay_bridge_thread *, void *context) { (*static_cast<Task *>(context))(env); };
        attached(scrubjay_bridge_run(required(), work, &task));
        return task.get_future().get();
    }

  private:
    friend class EccMemory;

    static void send(scrubjay_bridge_call &call) {
        if (scrubjay_bridge_send(required(), &call) < 0) {
            fail(call.text);
        }
    }

    // Throws the bridge's text, and frees it.
    [[noreturn]] static void fail(char *text) {
        std::unique_ptr<char, void (*)(void *)> owned(text, free);
        throw JavaError(text ? text : "out of memory");
    }

    template <class T> static T attached(T outcome) {
        if (!outcome) {
            throw JavaError("this thread could not attach to the JVM");
        }
        return outcome;
    }

    static JavaVM *running() {
        JavaVM *vm = nullptr;
        jsize count = 0;
        return JNI_GetCreatedJavaVMs(&vm, 1, &count) == JNI_OK && count > 0 ? vm : nullptr;
    }

    static JavaVM *required() {
        JavaVM *vm = running();
        if (!vm) {
            throw JavaError("there is no JVM; call scrubjay::Jvm::start first");
        }
        return vm;
    }
};

} // namespace scrubjay

#endif
