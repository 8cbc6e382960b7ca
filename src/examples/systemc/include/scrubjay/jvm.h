// The process's one Java virtual machine, and calls into it that are safe from any thread or coroutine.
// C++17, Linux.
#ifndef SCRUBJAY_JVM_H
#define SCRUBJAY_JVM_H

#include <jni.h>
#include <pthread.h>

#include <algorithm>
#include <cstdint>
#include <future>
#include <stdexcept>
#include <string>
#include <vector>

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
        // -Xrs leaves Ctrl-C to the simulator. The JVM cuts the main thread's stack down to -Xss.
        std::vector<std::string> texts = {"-Djava.class.path=" + class_path, "-Xrs", "-Xss" + std::to_string(STACK)};
        texts.insert(texts.end(), more_options.begin(), more_options.end());
        std::vector<JavaVMOption> options;
        for (std::string &text : texts) {
            options.push_back({text.data(), nullptr});
        }
        JavaVMInitArgs arguments{JNI_VERSION_10, static_cast<jint>(options.size()), options.data(), JNI_FALSE};
        JavaVM *vm;
        void *env;
        if (jint status = JNI_CreateJavaVM(&vm, &env, &arguments); status != JNI_OK) {
            throw JavaError("the JVM did not start (JNI error " + std::to_string(status) + "); check its options");
        }
    }

    // Whether the caller is on its thread's own stack. An SC_THREAD is a coroutine with a stack of its own, which the
    // JVM takes for a stack overflow.
    static bool can_call_directly() {
        thread_local const Stack stack = own_stack();
        auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
        return here < stack.top && stack.top - here < stack.size;
    }

    // Returns action(const Java &). From a coroutine it runs on a thread made for the purpose, which is slow.
    template <class Action> static auto call(const Action &action) {
        auto direct = [&] { return action(Java(environment())); };
        return can_call_directly() ? direct() : std::async(std::launch::async, direct).get();
    }

  private:
    static constexpr std::size_t STACK = 8 << 20;

    struct Stack {
        std::uintptr_t top;
        std::size_t size;
    };

    static Stack own_stack() {
        pthread_attr_t attributes;
        if (pthread_getattr_np(pthread_self(), &attributes) != 0) {
            return {0, 0};
        }
        void *bottom = nullptr;
        std::size_t size = 0;
        pthread_attr_getstack(&attributes, &bottom, &size);
        pthread_attr_destroy(&attributes);
        // Under "ulimit -s unlimited" the range takes in free space, where coroutines may later get their stacks.
        return {reinterpret_cast<std::uintptr_t>(bottom) + size, std::min(size, STACK)};
    }

    static JavaVM *running() {
        JavaVM *vm = nullptr;
        jsize count = 0;
        return JNI_GetCreatedJavaVMs(&vm, 1, &count) == JNI_OK && count > 0 ? vm : nullptr;
    }

    static JNIEnv *environment() {
        JavaVM *vm = running();
        if (!vm) {
            throw JavaError("there is no JVM; call scrubjay::Jvm::start first");
        }
        void *env = nullptr;
        if (vm->GetEnv(&env, JNI_VERSION_10) == JNI_EDETACHED &&
            vm->AttachCurrentThreadAsDaemon(&env, nullptr) == JNI_OK) {
            thread_local const struct Attachment {
                JavaVM *vm;
                ~Attachment() { vm->DetachCurrentThread(); }
            } attachment{vm};
        }
        if (!env) {
            throw JavaError("this thread could not attach to the JVM");
        }
        return static_cast<JNIEnv *>(env);
    }
};

} // namespace scrubjay

#endif
