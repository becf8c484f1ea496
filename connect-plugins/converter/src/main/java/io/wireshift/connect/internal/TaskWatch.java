package io.wireshift.connect.internal;

import java.lang.management.ManagementFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.InstanceNotFoundException;
import javax.management.ListenerNotFoundException;
import javax.management.MBeanServer;
import javax.management.MBeanServerDelegate;
import javax.management.MBeanServerNotification;
import javax.management.MalformedObjectNameException;
import javax.management.Notification;
import javax.management.NotificationListener;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * Learns that a worker has stopped a task. It tells no converter, and interrupts no thread, but it does remove the task's
 * metrics.
 *
 * @param metrics null outside a task, or where the worker does not report to JMX
 */
record TaskWatch(@Nullable ObjectName metrics) {
    private static final Pattern THREAD = Pattern.compile("task-thread-(.+)-([0-9]+)");

    static TaskWatch ofThisThread() {
        Matcher task = THREAD.matcher(Thread.currentThread().getName());
        try {
            ObjectName name = !task.matches()
                    ? null
                    : new ObjectName("kafka.connect:type=connector-task-metrics,connector="
                            + (task.group(1).matches("[\\w%. \t-]*") ? task.group(1) : ObjectName.quote(task.group(1)))
                            + ",task=" + task.group(2));
            return new TaskWatch(name != null && server().isRegistered(name) ? name : null);
        } catch (MalformedObjectNameException e) {
            return new TaskWatch(null);
        }
    }

    private static MBeanServer server() {
        return ManagementFactory.getPlatformMBeanServer();
    }

    /** Runs an action if the task is stopped before the watch is closed. */
    Watch watch(Runnable onStop) {
        Watch watch = new Watch(metrics, onStop);
        try {
            server().addNotificationListener(MBeanServerDelegate.DELEGATE_NAME, watch, null, null);
        } catch (InstanceNotFoundException e) {
            throw new IllegalStateException("every MBean server has a delegate", e);
        }
        return watch;
    }

    /** One wait's watch. It listens, since a task that is started again has metrics of the same name. */
    static final class Watch implements NotificationListener, AutoCloseable {
        private final @Nullable ObjectName metrics;
        private final Runnable onStop;
        private volatile boolean stopped;

        private Watch(@Nullable ObjectName metrics, Runnable onStop) {
            this.metrics = metrics;
            this.onStop = onStop;
        }

        boolean hasStopped() {
            return stopped || (metrics != null && !server().isRegistered(metrics));
        }

        @Override
        public void handleNotification(Notification notification, Object unused) {
            if (notification instanceof MBeanServerNotification change
                    && change.getType().equals(MBeanServerNotification.UNREGISTRATION_NOTIFICATION)
                    && change.getMBeanName().equals(metrics)) {
                stopped = true;
                onStop.run();
            }
        }

        @Override
        public void close() {
            try {
                server().removeNotificationListener(MBeanServerDelegate.DELEGATE_NAME, this);
            } catch (InstanceNotFoundException | ListenerNotFoundException e) {
                throw new IllegalStateException("the watch was closed twice", e);
            }
        }
    }
}
