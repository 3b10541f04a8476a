//! Real servers on free loopback ports. Each runs until the test process ends.

use std::future::Future;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::mpsc;
use std::thread;

use actix_web::body::MessageBody;
use actix_web::dev::{ServiceFactory, ServiceRequest, ServiceResponse};

use crate::logs;

fn listen() -> (TcpListener, SocketAddr) {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).expect("a port is free");
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap();
    (listener, address)
}

fn spawn(server: impl Future<Output = ()> + Send + 'static) {
    logs::record();
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap();
    thread::spawn(move || runtime.block_on(server));
}

pub fn axum(router: axum::Router) -> SocketAddr {
    let (listener, address) = listen();
    spawn(async move {
        axum::serve(tokio::net::TcpListener::from_std(listener).unwrap(), router).await.unwrap();
    });
    address
}

/// A tower service on hyper, with no framework.
pub fn hyper<S, B>(service: S) -> SocketAddr
where
    S: tower::Service<hyper::Request<hyper::body::Incoming>, Response = hyper::Response<B>>,
    S: Clone + Send + 'static,
    S::Future: Send,
    S::Error: Into<tower::BoxError>,
    B: hyper::body::Body<Data: Send, Error: Into<tower::BoxError>> + Send + 'static,
{
    let (listener, address) = listen();
    spawn(async move {
        let listener = tokio::net::TcpListener::from_std(listener).unwrap();
        loop {
            let stream = hyper_util::rt::TokioIo::new(listener.accept().await.unwrap().0);
            let service = hyper_util::service::TowerToHyperService::new(service.clone());
            let connection =
                hyper::server::conn::http1::Builder::new().serve_connection(stream, service);
            tokio::spawn(async move { _ = connection.await });
        }
    });
    address
}

pub fn actix<T, B>(app: impl Fn() -> actix_web::App<T> + Clone + Send + 'static) -> SocketAddr
where
    T: ServiceFactory<
            ServiceRequest,
            Config = (),
            Response = ServiceResponse<B>,
            Error = actix_web::Error,
            InitError = (),
        > + 'static,
    B: MessageBody + 'static,
{
    logs::record();
    let (listener, address) = listen();
    thread::spawn(move || {
        let server = actix_web::HttpServer::new(app).workers(1).disable_signals();
        // The one worker may be busy with another test for longer than the default allows.
        let server = server.client_request_timeout(std::time::Duration::ZERO);
        actix_web::rt::System::new().block_on(async { server.listen(listener)?.run().await })
    });
    address
}

pub fn poem(endpoint: impl poem::Endpoint + 'static) -> SocketAddr {
    let (listener, address) = listen();
    spawn(async move {
        let acceptor = poem::listener::TcpAcceptor::from_std(listener).unwrap();
        poem::Server::new_with_acceptor(acceptor).run(endpoint).await.unwrap();
    });
    address
}

pub fn rocket(app: rocket::Rocket<rocket::Build>) -> SocketAddr {
    let (sender, receiver) = mpsc::channel();
    let config = rocket::Config {
        address: Ipv4Addr::LOCALHOST.into(),
        port: 0,
        log_level: rocket::config::LogLevel::Off,
        shutdown: rocket::config::Shutdown { ctrlc: false, ..Default::default() },
        ..rocket::Config::debug_default()
    };
    let report_port = rocket::fairing::AdHoc::on_liftoff("port", move |rocket| {
        sender.send(rocket.config().port).unwrap();
        Box::pin(async {})
    });
    let rocket = app.configure(config).attach(report_port);
    spawn(async move { _ = rocket.launch().await.unwrap() });
    (Ipv4Addr::LOCALHOST, receiver.recv().expect("Rocket starts")).into()
}
