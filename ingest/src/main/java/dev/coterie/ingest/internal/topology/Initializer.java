package dev.coterie.ingest.internal.topology;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Tells NullAway that Kafka Streams calls this method before any other, so that fields may be set there. */
@Target(ElementType.METHOD)
@interface Initializer {}
